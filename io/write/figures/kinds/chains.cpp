// How the chains behaved: traces, rank plots, running edge probabilities and acceptance by move.
#include <numeric>

#include "cerise/error.hpp"
#include "io/text/numbers.hpp"
#include "io/write/figures/figures.hpp"
#include "io/write/figures/scene/axis.hpp"

namespace cerise::figures {
namespace {

constexpr double kChainChartWidth = 504.0;
constexpr double kChainPanelHeight = 110.0;
constexpr Point kSmallestChainPanel{120, 60};
constexpr std::size_t kMostRunningPanels = 9;

using Series = std::vector<std::vector<double>>;  // by chain

struct LinePanel {
  std::string title;
  const Series* series;
  Range range;
};

const Plots& plots_of(const Summary& summary) {
  if (summary.plots && !summary.plots->iterations.empty()) return *summary.plots;
  throw InputError("the chains have no draws to show");
}

std::string quantity_words(std::string name) {
  std::ranges::replace(name, '_', ' ');
  return name;
}

// Each chain that is drawn has a color of its own.
int drawn_chains(const Summary& summary) {
  return static_cast<int>(std::min(summary.chains.size(), kSeries.size()));
}

std::string chain_name(const Summary& summary, int chain) {
  return "chain " + std::to_string(summary.chains[chain].number);
}

Page chain_page(const Subject& subject, const Request& request, int rows, const std::string& title,
                const std::string& caption) {
  Page page =
      subject.page(request.size.value_or(Point{kChainChartWidth, rows * kChainPanelHeight + 45}),
                   title, caption);
  const std::size_t all = subject.summary().chains.size();
  if (all > kSeries.size())
    page.add_note("The first " + grouped_text(kSeries.size()) + " of " + counted(all, "chain") +
                  ".");
  return page;
}

Scene draw_line_panels(Page page, const Summary& summary, std::vector<LinePanel> panels,
                       double ratio, double width) {
  std::vector<KeyEntry> key;
  key.reserve(drawn_chains(summary));
  for (int chain = 0; chain < drawn_chains(summary); ++chain)
    key.push_back({chain_name(summary, chain), {kSeries[chain], 1.5}});
  page.add_key(key);
  Box body = page.body();
  body.bottom -= kTitledAxisDepth * page.em();
  const auto fit_across = std::max(1, static_cast<int>(body.width() / kSmallestChainPanel.x));
  const int fit_down = std::max(1, static_cast<int>(2 * body.height() / kSmallestChainPanel.y));
  const int count = std::min(static_cast<int>(panels.size()), fit_across * fit_down);
  const int columns = std::min(body.best_columns(count, ratio), fit_across);
  const std::vector<std::uint64_t>& iterations = plots_of(summary).iterations;
  const Range along{0, static_cast<double>(std::max<std::uint64_t>(iterations.back(), 1)), true};
  const auto box_of = [&](int i) {
    Box box = body.panel(i, count, columns);
    box.top += 1.8 * page.em();
    box.right -= 1.2 * page.em();
    return box;
  };
  double labels = 0.0;
  for (int i = 0; i < count; ++i)
    labels = std::max(labels, y_axis_width(page, panels[i].range, box_of(i).height()));
  for (int i = 0; i < count; ++i) {
    const auto& [title, series, range] = panels[i];
    Box box = box_of(i);
    box.left += labels;
    page.text_within(box.width(), {box.left, box.top - 0.8 * page.em()}, title,
                     {.size = page.small(), .bold = true});
    draw_y_axis(page, box, range);
    // The axes stand below the last panel of each column, in any room that is left there.
    if (i + columns >= count)
      draw_x_axis(page, {box.left, box.bottom, box.right, box.bottom}, along, "iteration");
    for (int chain = 0; chain < drawn_chains(summary); ++chain) {
      Points line;
      for (std::size_t j = 0; j < (*series)[chain].size(); ++j) {
        const double value = (*series)[chain][j];
        if (std::isfinite(value))
          line.push_back(
              {along.across(box, static_cast<double>(iterations[j])), range.up(box, value)});
      }
      if (line.size() > 1)
        page.line(line, {kSeries[chain], width}, {title + "\n" + chain_name(summary, chain)});
    }
  }
  return page.finish();
}

}  // namespace

Scene trace_chart(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  const bool has_ties = summary.ties_are_free || summary.symmetry || !summary.by.empty();
  std::vector<LinePanel> panels;
  for (const auto& [name, values, ranks] : plots_of(summary).traces) {
    if (name == "log_marginal_likelihood" || (name.ends_with("classes") && !has_ties)) continue;
    const double first = !values[0].empty() && std::isfinite(values[0][0]) ? values[0][0] : 0.0;
    Range range{first, first, name == "edges" || name.ends_with("classes")};
    for (int chain = 0; chain < drawn_chains(summary); ++chain) {
      for (const double value : values[chain]) range.include(value);
    }
    panels.push_back({quantity_words(name), &values, range.padded()});
  }
  const std::string title = counted(summary.chains.size(), "chain") +
                            (summary.verdict.converged ? ": converged" : ": not converged");
  const int rows = std::max(2, static_cast<int>(panels.size() + 1) / 2);
  return draw_line_panels(
      chain_page(subject, request, rows, title,
                 "Traces after warm-up. The chains should overlap, and none should drift."),
      summary, panels, 3.0, 0.45);
}

Scene running_chart(const Subject& subject, const Request& request) {
  std::vector<LinePanel> panels;
  for (const RunningProbability& running : plots_of(subject.summary()).running) {
    if (panels.size() < kMostRunningPanels)
      panels.push_back({subject.name(running.edge), &running.values, Range{0, 1}.padded(0.03)});
  }
  if (panels.empty()) throw InputError("no draw has an edge, so there is no running probability");
  return draw_line_panels(
      chain_page(subject, request, static_cast<int>(panels.size() + 2) / 3,
                 "Running edge probabilities",
                 "For the least certain edges. The chains should settle on one value."),
      subject.summary(), panels, 1.6, 0.9);
}

Scene rank_chart(const Subject& subject, const Request& request) {
  const RunSummary& summary = subject.summary();
  const TracePlot& trace = plots_of(summary).traces.at(request.item);

  const int count = drawn_chains(summary);
  Page page =
      chain_page(subject, request, (count + 3) / 4, "Rank plots: " + quantity_words(trace.name),
                 "Where each chain's draws rank among those of all chains. The bars should stay "
                 "near the line.");
  Series shares = trace.ranks;
  const auto bins = static_cast<int>(shares[0].size());
  Range range{0, 1.5 / bins};
  for (std::vector<double>& chain : shares) {
    const double sum = std::accumulate(chain.begin(), chain.end(), 1e-300);
    for (double& share : chain) range.include(share /= sum);
  }
  const int columns = page.body().best_columns(count, 1.0);
  for (int chain = 0; chain < count; ++chain) {
    const Box box =
        page.body().panel(chain, count, columns).inset(0.6 * page.em(), 1.6 * page.em());
    page.text_within(box.width(), {box.left, box.top - 0.8 * page.em()}, chain_name(summary, chain),
                     {.size = page.small(), .bold = true});
    for (int bin = 0; bin < bins; ++bin) {
      Box bar = box.panel(bin, bins, bins).inset(0.2, 0);
      bar.top = range.up(box, shares[chain][bin]);
      page.area(bar.corners(), kSeries[chain], {},
                {fixed_text(100 * shares[chain][bin], 1) + "% of the draws"});
    }
    const double even = range.up(box, 1.0 / bins);
    page.line({{box.left, even}, {box.right, even}}, {kInk, 0.6, true});
    page.text_within(box.width() / 2, {box.left, box.bottom + 0.8 * page.em()}, "lowest",
                     {page.small()});
    page.text_within(box.width() / 2, {box.right, box.bottom + 0.8 * page.em()}, "highest",
                     {page.small(), Anchor::end});
  }
  return page.finish();
}

Scene move_chart(const Subject& subject, const Request& request) {
  constexpr double pitch = 13.0;
  const std::vector<MoveTally>& moves = subject.summary().moves;
  const auto count = static_cast<int>(moves.size());
  Page page = subject.page(
      request.size.value_or(Point{kChainChartWidth, 70 + pitch * count}), "Acceptance by move",
      "After warm-up, over all chains. Moves that change much at once are seldom accepted.");
  const auto rate_of = [](const MoveTally& move) {
    return 100.0 * static_cast<double>(move.accepted) /
           static_cast<double>(std::max<std::uint64_t>(move.proposed, 1));
  };
  Lines names;
  Range range{0, 1};
  for (const MoveTally& move : moves) {
    names.push_back(move.name);
    range.include(rate_of(move));
  }
  Box box = page.body();
  box = {box.left + page.room(ems_of_widest(names) + 1, page.small()), box.top,
         box.right - 14 * page.em(), box.bottom - kTitledAxisDepth * page.em()};
  draw_x_axis(page, box, range, "Accepted, %");
  for (int i = 0; i < count; ++i) {
    Box bar = box.panel(i, count, 1);
    bar = bar.inset(0, std::max(2.0, bar.height() - pitch) / 2);
    bar.right = range.across(box, rate_of(moves[i]));
    page.area(bar.corners(), kBlue);
    page.text({box.left - 5, bar.center().y}, names[i], {page.small(), Anchor::end});
    page.text({box.right + 8, bar.center().y},
              moves[i].proposed == 0
                  ? "not proposed"
                  : rounded_text(rate_of(moves[i]), 2) + "% of " + grouped_text(moves[i].proposed),
              {page.small()});
  }
  return page.finish();
}

}  // namespace cerise::figures
