// R's values to the library's and back.
#include "app/binding/call.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cpp11.hpp>
#include <cpp11/declarations.hpp>

#include <R_ext/Rdynload.h>

#include "app/binding/tables.hpp"

namespace cerise {
namespace {

using cpp11::safe;

std::vector<std::string> texts_from_r(SEXP texts) {
  if (TYPEOF(texts) != STRSXP) return {};
  return cpp11::as_cpp<std::vector<std::string>>(texts);
}

// The attributes "labels", "categories", "ordered" and "numbers" come from as_table().
Value matrix_from_r(SEXP object) {
  const cpp11::sexp table(object);
  Matrix matrix(Rf_nrows(object), Rf_ncols(object));
  const double* cell = safe[REAL](object);
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int i = 0; i < matrix.rows(); ++i) matrix(i, j) = *cell++;
  }
  std::vector<Categories> categories;
  if (const SEXP levels = table.attr("categories"); levels != R_NilValue) {
    const cpp11::list words(levels);
    const cpp11::logicals ordered(static_cast<SEXP>(table.attr("ordered")));
    const cpp11::list numbers(static_cast<SEXP>(table.attr("numbers")));
    categories.reserve(words.size());
    for (int j = 0; j < words.size(); ++j) {
      categories.push_back({texts_from_r(words[j]), ordered[j] == TRUE,
                            cpp11::as_cpp<std::vector<double>>(numbers[j])});
    }
  }
  return Value(std::move(matrix), texts_from_r(table.attr("labels")), std::move(categories));
}

// prepared() leaves only NULL, single values, matrices of doubles and lists of these.
Value from_r(SEXP object) {
  switch (TYPEOF(object)) {
    case LGLSXP:
      return cpp11::as_cpp<bool>(object);
    case STRSXP:
      return cpp11::as_cpp<std::string>(object);
    case REALSXP:
      return Rf_isMatrix(object) != FALSE ? matrix_from_r(object) : cpp11::as_cpp<double>(object);
    case VECSXP:
      break;
    default:
      return {};
  }
  const cpp11::list list(object);
  const std::vector<std::string> keys = texts_from_r(list.attr("names"));
  Value::List items;
  Value::Record members;
  for (R_xlen_t i = 0; i < list.size(); ++i) {
    if (keys.empty()) items.push_back(from_r(list[i]));
    if (!keys.empty()) members.emplace_back(keys[i], from_r(list[i]));
  }
  return keys.empty() ? Value(std::move(items)) : Value(std::move(members));
}

SEXP r_text(const std::string& text) { return safe[Rf_mkCharCE](text.c_str(), CE_UTF8); }

// Counts are integers as long as they fit.
cpp11::sexp r_vector(const Value::List& items, Value::Kind kind) {
  const bool whole =
      kind == Value::Kind::count && std::all_of(items.begin(), items.end(), [](const Value& item) {
        return item.is_null() || item.count() <= INT_MAX;
      });
  const SEXPTYPE type = kind == Value::Kind::text    ? STRSXP
                        : kind == Value::Kind::truth ? LGLSXP
                        : whole                      ? INTSXP
                                                     : REALSXP;
  const auto size = static_cast<R_xlen_t>(items.size());
  cpp11::sexp vector = safe[Rf_allocVector](type, size);
  for (R_xlen_t i = 0; i < size; ++i) {
    const Value& item = items[i];
    const bool none = item.is_null();
    if (type == STRSXP) SET_STRING_ELT(vector, i, none ? NA_STRING : r_text(item.text()));
    if (type == LGLSXP) LOGICAL(vector)[i] = none ? NA_LOGICAL : static_cast<int>(item.truth());
    if (type == INTSXP) INTEGER(vector)[i] = none ? NA_INTEGER : static_cast<int>(item.count());
    if (type == REALSXP)
      REAL(vector)[i] = none || std::isnan(item.number()) ? NA_REAL : item.number();
  }
  return vector;
}

cpp11::sexp to_r(const Value& value);

cpp11::sexp r_list(const Value::List& items) {
  const auto size = static_cast<R_xlen_t>(items.size());
  cpp11::sexp list = safe[Rf_allocVector](VECSXP, size);
  for (R_xlen_t i = 0; i < size; ++i) SET_VECTOR_ELT(list, i, to_r(items[i]));
  return list;
}

cpp11::sexp r_record(const Value::Record& members) {
  Value::List keys;
  Value::List items;
  for (const auto& [key, member] : members) {
    keys.emplace_back(key);
    items.push_back(member);
  }
  cpp11::sexp list = r_list(items);
  safe[Rf_setAttrib](list, R_NamesSymbol, r_vector(keys, Value::Kind::text));
  return list;
}

cpp11::sexp r_items(const Value::List& items) {
  const Value::Kind kind = binding::common_kind(items);
  if (!items.empty() && kind != Value::Kind::list) return r_vector(items, kind);
  const Value::Record columns = binding::table_columns(items);
  return columns.empty() ? r_list(items) : cpp11::package("base")["list2DF"](r_record(columns));
}

cpp11::sexp to_r(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::null:
      return R_NilValue;
    case Value::Kind::matrix: {
      const Matrix& matrix = value.matrix();
      cpp11::sexp result = safe[Rf_allocMatrix](REALSXP, matrix.rows(), matrix.columns());
      double* cell = REAL(result);
      for (int j = 0; j < matrix.columns(); ++j) {
        for (int i = 0; i < matrix.rows(); ++i)
          *cell++ = std::isnan(matrix(i, j)) ? NA_REAL : matrix(i, j);
      }
      return result;
    }
    case Value::Kind::graph: {
      const int size = value.graph().size();
      cpp11::sexp result = safe[Rf_allocMatrix](INTSXP, size, size);
      int* cell = INTEGER(result);
      for (const auto& row : value.graph().matrix()) cell = std::copy(row.begin(), row.end(), cell);
      return result;
    }
    case Value::Kind::list:
      return r_items(value.items());
    case Value::Kind::record:
      return r_record(value.members());
    default:
      return r_vector(Value::List(1, value), value.kind());
  }
}

SEXP call_from_r(SEXP operation, SEXP runs, SEXP options, SEXP tell, SEXP poll) {
  BEGIN_CPP11
  Settings settings;
  const Value given = from_r(options);
  if (given.kind() == Value::Kind::record) {
    for (const auto& [name, value] : given.members()) settings.add(name, value);
  }
  std::vector<std::string_view> views;
  for (const SEXP run : cpp11::list(runs)) {
    views.emplace_back(reinterpret_cast<const char*>(safe[RAW](run)), Rf_xlength(run));
  }
  const binding::Host host{
      binding::Language::r,
      [&](const std::string& kind, const std::string& message) {
        (cpp11::function(tell))(kind, message);
      },
      [&](const std::string& bar) { return cpp11::as_cpp<bool>((cpp11::function(poll))(bar)); }};
  const binding::Reply reply =
      binding::call(cpp11::as_cpp<std::string>(operation), views, settings, host);

  const cpp11::sexp parts = r_record({{"run", {}},
                                      {"failure", reply.failure},
                                      {"text", reply.text},
                                      {"values", reply.values},
                                      {"about", reply.about}});
  SET_VECTOR_ELT(parts, 0, safe[Rf_allocVector](RAWSXP, static_cast<R_xlen_t>(reply.run.size())));
  std::copy(reply.run.begin(), reply.run.end(), RAW(VECTOR_ELT(parts, 0)));
  return parts;
  END_CPP11
}

// An interrupt leaves by a long jump, so no C++ object may live here.
SEXP check_interrupt() {
  R_CheckUserInterrupt();
  return R_NilValue;
}

template <class Function>
DL_FUNC routine(Function* function) {
  return reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(function));
}

}  // namespace
}  // namespace cerise

extern "C" void R_init_cerise(DllInfo* library) {
  static const R_CallMethodDef routines[] = {
      {"native_call", cerise::routine(cerise::call_from_r), 5},
      {"native_check_interrupt", cerise::routine(cerise::check_interrupt), 0},
      {nullptr, nullptr, 0}};
  R_registerRoutines(library, nullptr, routines, nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}
