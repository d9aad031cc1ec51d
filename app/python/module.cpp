// cerise._core: Python's values to the library's and back.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <climits>
#include <memory>

#include "app/binding/call.hpp"
#include "app/binding/tables.hpp"

namespace nb = nanobind;

namespace cerise {
namespace {

using Cells = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Levels = std::vector<std::pair<std::vector<std::string>, bool>>;

struct Table {
  Table(const Cells& cells, std::vector<std::string> names, const Levels& levels) {
    if (std::max(cells.shape(0), cells.shape(1)) > INT_MAX) {
      throw nb::value_error("the table is too large");
    }
    Matrix matrix(static_cast<int>(cells.shape(0)), static_cast<int>(cells.shape(1)));
    std::copy_n(cells.data(), cells.size(), matrix.data());
    std::vector<Categories> categories;
    categories.reserve(levels.size());
    for (const auto& [words, ordered] : levels) categories.push_back({words, ordered});
    value = Value(std::move(matrix), std::move(names), std::move(categories));
  }

  Value value;
};

// cerise._call.prepared() leaves no other types.
Value from_python(nb::handle object) {
  if (object.is_none()) return {};
  if (nb::isinstance<nb::bool_>(object)) return nb::cast<bool>(object);
  if (std::uint64_t count = 0; nb::isinstance<nb::int_>(object) && nb::try_cast(object, count)) {
    return count;
  }
  if (nb::isinstance<nb::str>(object)) return nb::cast<std::string>(object);
  if (nb::isinstance<Table>(object)) return nb::cast<const Table&>(object).value;
  if (nb::isinstance<nb::dict>(object)) {
    Value::Record members;
    for (const auto& [key, item] : nb::borrow<nb::dict>(object)) {
      members.emplace_back(nb::cast<std::string>(key), from_python(item));
    }
    return Value(std::move(members));
  }
  if (!nb::isinstance<nb::list>(object)) return nb::cast<double>(object);
  Value::List items;
  for (const nb::handle item : nb::borrow<nb::list>(object)) items.push_back(from_python(item));
  return Value(std::move(items));
}

// A name from a file need not be valid UTF-8.
nb::object python_text(const std::string& text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw nb::python_error();
  return nb::steal(decoded);
}

template <class Number>
nb::object python_array(std::vector<Number> cells, std::size_t rows, std::size_t columns) {
  auto held = std::make_unique<std::vector<Number>>(std::move(cells));
  Number* data = held->data();
  const nb::capsule owner(
      held.release(), [](void* kept) noexcept { delete static_cast<std::vector<Number>*>(kept); });
  return nb::ndarray<nb::numpy, Number>(data, {rows, columns}, owner).cast();
}

nb::object to_python(const Value& value, nb::handle make_frame) {
  switch (value.kind()) {
    case Value::Kind::null:
      return nb::none();
    case Value::Kind::truth:
      return nb::bool_(value.truth());
    case Value::Kind::count:
      return nb::int_(value.count());
    case Value::Kind::number:
      return nb::float_(value.number());
    case Value::Kind::text:
      return python_text(value.text());
    case Value::Kind::matrix: {
      const Matrix& matrix = value.matrix();
      const std::size_t size = static_cast<std::size_t>(matrix.rows()) * matrix.columns();
      return python_array(std::vector(matrix.data(), matrix.data() + size), matrix.rows(),
                          matrix.columns());
    }
    case Value::Kind::graph: {
      std::vector<std::int32_t> cells;
      for (const auto& row : value.graph().matrix())
        cells.insert(cells.end(), row.begin(), row.end());
      return python_array(std::move(cells), value.graph().size(), value.graph().size());
    }
    case Value::Kind::list: {
      if (Value::Record columns = binding::table_columns(value.items()); !columns.empty()) {
        return make_frame(to_python(Value(std::move(columns)), make_frame));
      }
      nb::list items;
      for (const Value& item : value.items()) items.append(to_python(item, make_frame));
      return items;
    }
    case Value::Kind::record:
      break;
  }
  nb::dict members;
  for (const auto& [key, member] : value.members()) {
    members[python_text(key)] = to_python(member, make_frame);
  }
  return members;
}

nb::dict call_from_python(const std::string& operation, const std::vector<nb::bytes>& runs,
                          const nb::dict& options, nb::handle tell, nb::handle poll,
                          nb::handle make_frame) {
  Settings settings;
  for (const auto& [name, value] : options) {
    settings.set(nb::cast<std::string>(name), from_python(value));
  }
  std::vector<std::string_view> views;
  views.reserve(runs.size());
  for (const nb::bytes& run : runs) views.emplace_back(run.c_str(), run.size());
  const binding::Host host{binding::Language::python,
                           [&](const std::string& kind, const std::string& message) {
                             const nb::gil_scoped_acquire held;
                             tell(kind, python_text(message));
                           },
                           [&](const std::string& bar) {
                             const nb::gil_scoped_acquire held;
                             return nb::cast<bool>(poll(bar));
                           }};
  binding::Reply reply;
  {
    const nb::gil_scoped_release released;
    reply = binding::call(operation, views, settings, host);
  }
  nb::dict parts;
  parts["failure"] = reply.failure;
  parts["text"] = python_text(reply.text);
  parts["run"] = nb::bytes(reply.run.data(), reply.run.size());
  parts["values"] = to_python(reply.values, make_frame);
  parts["about"] = to_python(reply.about, make_frame);
  return parts;
}

}  // namespace
}  // namespace cerise

// NOLINTNEXTLINE(performance-unnecessary-value-param): nanobind's macro
NB_MODULE(_core, core) {
  nb::class_<cerise::Table>(core, "Table")
      .def(nb::init<const cerise::Cells&, std::vector<std::string>, const cerise::Levels&>());
  core.def("call", cerise::call_from_python);
}
