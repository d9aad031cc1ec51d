#include <fcntl.h>

#include <iostream>
#include <utility>

#include "io/system/process.hpp"
#include "io/system/windows/win32.hpp"

// It needs the types of the header above.
#include <shellapi.h>

namespace cerise {
namespace {

constexpr DWORD kLongestPath = 32768;

// Whole lines go to the console as UTF-16, so its code page does not matter and stays as it is.
class ConsoleBuffer : public std::streambuf {
  int overflow(int byte) override {
    if (byte != traits_type::eof()) line_ += static_cast<char>(byte);
    return byte == '\n' && sync() != 0 ? traits_type::eof() : 0;
  }
  int sync() override {
    return write_to_console(STD_OUTPUT_HANDLE, std::exchange(line_, {})) ? 0 : -1;
  }

  std::string line_;
};

}  // namespace

// The C library would give the arguments in the system's code page, which lacks most letters.
std::vector<std::string> prepare_process(int count, char** /*arguments*/) {
  for (const int stream : {1, 2}) _setmode(stream, _O_BINARY);
  // The stream is flushed after all static objects have ended, so its buffer never does.
  if (is_console(STD_OUTPUT_HANDLE)) std::cout.rdbuf(new ConsoleBuffer);
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; wide != nullptr && i < count; ++i) words.push_back(utf8_of(wide[i]));
  LocalFree(wide);
  return words;
}

std::filesystem::path program_path() {
  std::wstring path(kLongestPath, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), kLongestPath));
  return path;
}

std::string module_file_name(const std::string& name) { return "lib" + name + ".dll"; }

void* load_module_function(const std::filesystem::path& module, const std::string& function,
                           std::string& failure) {
  HMODULE loaded = LoadLibraryW(module.c_str());
  const FARPROC found = loaded == nullptr ? nullptr : GetProcAddress(loaded, function.c_str());
  if (found == nullptr) {
    const std::error_code cause = last_system_error();
    failure = module.string() + ": " + cause.message();
  }
  return reinterpret_cast<void*>(found);
}

}  // namespace cerise
