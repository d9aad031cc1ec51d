#include "core/model/any_graph/curvature.hpp"

#include <algorithm>
#include <cmath>

#include "core/stop/stop_point.hpp"

namespace cerise {

double Curvature::log_density(const Precision& precision, const Statistics& statistics) const {
  const double of_entries = precision.log_density(statistics);
  return partial_ ? of_entries + PartialCoordinates::log_jacobian(precision) : of_entries;
}

double Curvature::slope(Pair entry, const Precision& precision,
                        const Statistics& statistics) const {
  const auto [u, v] = entry;
  if (partial_ && u == v) return partial_->slope(u, precision, statistics);
  const double slope =
      (statistics.nu_at(u) - 2.0) * precision.covariance[u][v] - statistics.scatter[u][v];
  return slope * (u == v ? 0.5 : unit(entry, precision.entries));
}

void Curvature::list(Entries entries) {
  for (const auto& [u, v] : entries) members_.push_back({u, v, colors(), u == v ? 0.5 : 1.0});
  ++colors_;
  if (!layout_) return;
  for (const Member& member : std::span(members_).last(entries.size()))
    by_group_[layout_->group_at(member.u)].push_back(member);
}

void Curvature::clear() {
  members_.clear();
  for (std::vector<Member>& members : by_group_) members.clear();
  colors_ = 0;
}

bool Curvature::factor(const PaddedMatrix& reference, const Statistics& statistics, double shift) {
  reference_ = &reference;
  std::size_t variables = statistics.nus.size();
  for (const Member& member : members_) variables = std::max<std::size_t>(variables, member.u + 1);
  nus_.resize(variables);
  for (int v = 0; v < std::ssize(nus_); ++v) nus_[v] = statistics.nu_at(v) + shift;
  if (partial_) {
    if (!partial_->set_reference(reference, static_cast<int>(nus_.size()))) return false;
    reference_ = &partial_->covariance();
  }
  capacity_ = padded(colors() + colors() / 8 + lane_block);
  factor_.reset(capacity_, capacity_);
  constexpr int most_colors_without_stop = 1000;
  for (const Member& member : members_) {
    if (colors() > most_colors_without_stop) stop_point();
    add_products({member.u, member.v}, factor_[member.color], member.color);
  }
  return factor_upper(factor_, colors());
}

void Curvature::stretch(std::span<const double> factors) {
  for (int i = 0; i < colors(); ++i) {
    lanes().scale(factor_[i], factor_[i], 1.0 / factors[i], padded(colors()));
  }
}

int Curvature::color_of(Pair entry) const {
  return std::ranges::find_if(members_,
                              [entry](const Member& member) {
                                return member.u == entry.first && member.v == entry.second;
                              })
      ->color;
}

double Curvature::between(Pair a, Pair b) const {
  if (partial_ && a.first == a.second) return nus_[a.first] * partial_->between(a.first, b);
  if (partial_ && b.first == b.second) return nus_[a.first] * partial_->between(b.first, a);
  const double* u = (*reference_)[a.first];
  const double* v = (*reference_)[a.second];
  const double weight = (a.first == a.second ? 0.5 : 1.0) * (b.first == b.second ? 0.5 : 1.0);
  return nus_[a.first] * weight * (u[b.first] * v[b.second] + u[b.second] * v[b.first]);
}

std::span<const Curvature::Member> Curvature::members_beside(int v, int first_color) const {
  const std::vector<Member>& all = layout_ ? by_group_[layout_->group_at(v)] : members_;
  if (first_color == 0) return all;
  return {std::ranges::lower_bound(all, first_color, {}, &Member::color), all.end()};
}

void Curvature::add_products(Pair entry, double* out, int first_color) const {
  if (partial_) {
    for (const Member& other : members_beside(entry.first, first_color)) {
      out[other.color] += between(entry, {other.u, other.v});
    }
    return;
  }
  const double* u = (*reference_)[entry.first];
  const double* v = (*reference_)[entry.second];
  const double weight = nus_[entry.first] * (entry.first == entry.second ? 0.5 : 1.0);
  for (const Member& other : members_beside(entry.first, first_color)) {
    out[other.color] += weight * other.weight * (u[other.u] * v[other.v] + u[other.v] * v[other.u]);
  }
}

void Curvature::force(const Precision& precision, const Statistics& statistics,
                      AlignedDoubles& out) const {
  out.assign(padded(colors()), 0.0);
  for (const Member& member : members_) {
    out[member.color] += slope({member.u, member.v}, precision, statistics);
  }
  whiten(out.data(), std::ssize(out), 1);
}

void Curvature::slope_of_form(const double* w, AlignedDoubles& out) const {
  out.assign(padded(colors()), 0.0);
  for (const auto& [u, v, color, weight] : members_) out[color] += weight * w[u] * w[v];
  whiten(out.data(), std::ssize(out), 1);
}

// The members of a color take their value from the first, so that rounding cannot part them.
void Curvature::move_partial(double* step, PaddedMatrix& entries) const {
  int last = -1;
  for (const auto& [u, v, color, weight] : members_) {
    if (u != v && color != last) step[color] += entries[u][v] / partial_unit({u, v}, entries);
    last = color;
  }
  for (const auto& [u, v, color, weight] : members_) {
    if (u == v) entries[u][u] = partial_->moved(u, step[color], entries);
  }
  for (const auto& [u, v, color, weight] : members_) {
    if (u != v) entries.set_symmetric(u, v, step[color] * partial_unit({u, v}, entries));
  }
}

void Curvature::move(double* step, PaddedMatrix& entries) const {
  solve_backward(factor_, colors(), step);
  if (partial_) return move_partial(step, entries);
  for (const Member& member : members_) {
    entries.set_symmetric(member.u, member.v, entries[member.u][member.v] + step[member.color]);
  }
}

AlignedDoubles Curvature::step_between(const PaddedMatrix& from, const PaddedMatrix& to) const {
  const int length = padded(colors());
  AlignedDoubles change(length);
  AlignedDoubles step(length);
  for (const auto& [u, v, color, weight] : members_) change[color] = to[u][v] - from[u][v];
  for (int i = 0; i < colors(); ++i) step[i] = lanes().dot(factor_[i], change.data(), length);
  return step;
}

// Without its column R has one entry below the diagonal in each later row, which rotations clear.
void Curvature::remove(int color) {
  const int left = colors() - 1;
  for (int i = 0; i <= color; ++i) {
    std::copy(factor_[i] + color + 1, factor_[i] + left + 1, factor_[i] + color);
    factor_[i][left] = 0.0;
  }
  for (int i = color; i < left; ++i) {
    double* upper = factor_[i];
    double* lower = factor_[i + 1];
    const double norm = std::sqrt(upper[i] * upper[i] + lower[i + 1] * lower[i + 1]);
    const double cosine = upper[i] / norm;
    const double sine = lower[i + 1] / norm;
    for (int c = i; c < left; ++c) {
      const double x = upper[c];
      const double y = lower[c + 1];
      upper[c] = cosine * x + sine * y;
      lower[c] = cosine * y - sine * x;
    }
    lower[i] = lower[left] = 0.0;
  }
  const auto remove_from = [color](std::vector<Member>& members) {
    std::erase_if(members, [color](const Member& member) { return member.color == color; });
    for (Member& member : members) member.color -= member.color > color ? 1 : 0;
  };
  remove_from(members_);
  std::ranges::for_each(by_group_, remove_from);
  --colors_;
}

bool Curvature::append(Entries entries) {
  const int color = colors();
  work_.assign(padded(color), 0.0);
  double pivot = 0.0;
  for (const Pair& entry : entries) {
    add_products(entry, work_.data());
    for (const Pair& other : entries) pivot += between(entry, other);
  }
  whiten(work_.data(), std::ssize(work_), 1);
  pivot -= lanes().dot(work_.data(), work_.data(), padded(color));
  if (!(pivot > 0.0)) return false;
  if (color == capacity_) {
    capacity_ = padded(color + color / 2);
    PaddedMatrix larger(capacity_, capacity_);
    for (int i = 0; i < color; ++i) std::copy_n(factor_[i], color, larger[i]);
    factor_ = std::move(larger);
  }
  for (int i = 0; i < color; ++i) factor_[i][color] = work_[i];
  factor_[color][color] = std::sqrt(pivot);
  list(entries);
  return true;
}

}  // namespace cerise
