// Analyses a matrix in memory, and writes no file.
#include <cerise/cerise.hpp>
#include <iostream>

int main() try {
  // Two exchangeable blocks of five variables. Any matrix with one observation a row will do.
  const cerise::Result simulated =
      cerise::simulate({{"planted", "blocks"}, {"variables", 10}, {"rows", 200}, {"seed", 1}});
  const cerise::Data data = cerise::Data::from_rows(simulated["data"].matrix());

  // Without `out`, the run stays in memory.
  const cerise::Run run =
      cerise::Run::start({data, {{"seed", 1}}},
                         {.warning = [](const std::string& text) { std::cerr << text << '\n'; }});

  const cerise::Result summary = cerise::summarize({run}, {{"truth", simulated["colors"]}});
  std::cout << summary["verdict"]["headline"].text() << '\n'
            << "F1 against the true edges: " << summary["comparison"]["f1"].number() << '\n';

  const cerise::ColoredGraph& best = summary["map"]["colors"].graph();
  const cerise::Result fitted = cerise::fit({data, {{"graph", best}}});
  std::cout << "The best graph has " << best.edge_count() << " edges in " << best.edge_class_count()
            << " classes, and BIC " << fitted["bic"].number() << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
