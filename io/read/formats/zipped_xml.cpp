#include "io/read/formats/zipped_xml.hpp"

#include <expat.h>
#include <unzip.h>

#include <array>
#include <new>
#include <utility>

#include "cerise/error.hpp"
#include "io/read/formats/table_format.hpp"
#include "io/text/text.hpp"

namespace cerise {
namespace {

std::string_view without_xml_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

struct ZipCursor {
  const std::string& bytes;
  std::size_t position = 0;

  static ZipCursor& of(void* stream) { return *static_cast<ZipCursor*>(stream); }
};

// A zip archive is read from its end, which a pipe cannot do. Every function is given, since
// minizip-ng has no defaults for them.
zlib_filefunc64_def access_to_memory(std::string& bytes) {
  zlib_filefunc64_def access{};
  access.opaque = &bytes;
  access.zopen64_file = [](void* opaque, const void*, int) -> void* {
    return new (std::nothrow) ZipCursor{*static_cast<std::string*>(opaque)};
  };
  access.zread_file = [](void*, void* stream, void* buffer, unsigned long size) -> unsigned long {
    ZipCursor& cursor = ZipCursor::of(stream);
    const std::size_t count = cursor.bytes.copy(static_cast<char*>(buffer), size, cursor.position);
    cursor.position += count;
    return count;
  };
  access.zwrite_file = [](void*, void*, const void*, unsigned long) { return 0UL; };
  access.ztell64_file = [](void*, void* stream) -> ZPOS64_T {
    return ZipCursor::of(stream).position;
  };
  access.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
    ZipCursor& cursor = ZipCursor::of(stream);
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += cursor.position;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += cursor.bytes.size();
    if (offset > cursor.bytes.size()) return -1;
    cursor.position = offset;
    return 0;
  };
  access.zclose_file = [](void*, void* stream) {
    delete &ZipCursor::of(stream);
    return 0;
  };
  access.zerror_file = [](void*, void*) { return 0; };
  return access;
}

// Case is no matter. The two libraries differ on how unzLocateFile() is told so.
bool go_to_zip_part(unzFile archive, const std::string& part) {
  const std::string wanted = ascii_lowercase(part);
  for (int status = unzGoToFirstFile(archive); status == UNZ_OK;
       status = unzGoToNextFile(archive)) {
    std::array<char, 1024> name{};
    unz_file_info64 info{};
    if (unzGetCurrentFileInfo64(archive, &info, name.data(), name.size() - 1, nullptr, 0, nullptr,
                                0) != UNZ_OK)
      return false;
    if (ascii_lowercase(name.data()) == wanted) return true;
  }
  return false;
}

}  // namespace

std::string_view XmlTag::attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_xml_prefix(pair[0]) == wanted) return pair[1];
  }
  return {};
}

ZippedXml::ZippedXml(ByteSource bytes)
    : name_(bytes.name()), archive_(nullptr, unzClose), parser_(nullptr, XML_ParserFree) {
  bytes_ = bytes.rest();
  zlib_filefunc64_def access = access_to_memory(bytes_);
  archive_.reset(unzOpen2_64("", &access));
  if (!archive_) damaged("its table of contents is missing");
}

void ZippedXml::damaged(const std::string& what) const {
  throw InputError(name_ + " is a damaged workbook (" + what + "); save or copy it again");
}

// An exception must not pass through expat, which is C.
template <class Action>
void ZippedXml::guarded(void* self, Action action) {
  auto& xml = *static_cast<ZippedXml*>(self);
  if (xml.failure_) return;
  try {
    action(xml);
  } catch (...) {
    xml.failure_ = std::current_exception();
    XML_StopParser(xml.parser_.get(), XML_FALSE);
  }
}

bool ZippedXml::begin(const std::string& part, XmlHandlers handlers) {
  if (parser_) unzCloseCurrentFile(archive_.get());
  parser_.reset();
  depth_ = 0;
  if (!go_to_zip_part(archive_.get(), part)) return false;
  if (unzOpenCurrentFile(archive_.get()) != UNZ_OK) damaged("a part does not open");
  handlers_ = std::move(handlers);
  parser_.reset(XML_ParserCreate(nullptr));
  if (!parser_) throw std::bad_alloc();
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** pairs) {
    guarded(self, [&](ZippedXml& xml) {
      if (++xml.depth_ > 100) xml.damaged("its XML nests too deeply");
      xml.text_.clear();
      xml.handlers_.open({without_xml_prefix(name), pairs});
    });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* self, const char* name) {
    guarded(self, [&](ZippedXml& xml) {
      --xml.depth_;
      if (xml.handlers_.close) xml.handlers_.close(without_xml_prefix(name), xml.text_);
      xml.text_.clear();
    });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
    guarded(self, [&](ZippedXml& xml) {
      if (xml.text_.size() > kLongestLine) xml.damaged("a cell is too long");
      xml.text_.append(text, length);
    });
  });
  return true;
}

bool ZippedXml::advance() {
  if (!parser_) return false;
  std::array<char, 1U << 13U> piece{};
  const int count = unzReadCurrentFile(archive_.get(), piece.data(), piece.size());
  if (count < 0) damaged("a part does not unpack");
  const XML_Status status = XML_Parse(parser_.get(), piece.data(), count, count == 0 ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) damaged(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  if (count == 0) {
    parser_.reset();
    if (unzCloseCurrentFile(archive_.get()) != UNZ_OK) damaged("a checksum is wrong");
  }
  return true;
}

bool ZippedXml::parse(const std::string& part, XmlHandlers handlers) {
  if (!begin(part, std::move(handlers))) return false;
  while (advance()) {
  }
  return true;
}

}  // namespace cerise
