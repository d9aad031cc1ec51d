# The plots of a fit, in the colors and on the layout of the report.

blue <- "#0061A0"
orange <- "#C44800"
grey <- "#8C8C8C"

plot.cerise_fit <- function(x, type = c("network", "evidence", "symmetry", "traces", "edges",
                                        "differences", "temporal", "between"),
                            group = NULL, main = NULL, labels = x$variables, cex = NULL, lag = 1,
                            ...) {
  chkDots(...)
  type <- choice_of(type)
  if (!is.null(group) && type %in% c("symmetry", "traces", "differences")) {
    input_error("`group` goes with the networks, \"evidence\" and \"edges\"")
  }
  found <- findings_of(x, group, evidence = type == "evidence")
  if (!is.null(cex) && !isTRUE(is.numeric(cex) && length(cex) == 1 && cex > 0)) {
    input_error("`cex` must be a positive number")
  }
  if (length(labels) != length(x$variables)) input_error("`labels` needs one for each variable")
  style <- list(
    main = main, labels = stats::setNames(as.character(labels), x$variables),
    of = if (!is.null(group)) paste0(", ", x$by, " = ", group),
    cex = if (is.null(cex)) min(1, max(0.35, (12 / length(labels))^0.35)) else cex
  )
  switch(
    type,
    network = plot_network(x, found, style),
    evidence = plot_evidence(x, found, style),
    symmetry = plot_symmetry(x, style),
    traces = plot_traces(x, style),
    edges = draw_heat_map(found$edge_probability, style, "Probability of an edge"),
    differences = plot_differences(x, style),
    temporal = plot_temporal(x, found, style, lag),
    between = plot_between(x, found, style)
  )
  invisible(x)
}

draw_title <- function(style, usual) {
  main <- if (is.null(style$main)) paste0(usual, style[["of"]]) else style$main
  graphics::title(main, font.main = 1, cex.main = 1.1)
}

# In the lower margin, where it covers nothing.
draw_legend <- function(legend, ..., within = "nfc") {
  graphics::legend(
    graphics::grconvertX(0.5, within), graphics::grconvertY(0, within), legend, ...,
    xjust = 0.5, yjust = 0, horiz = TRUE, bty = "n", cex = 0.8, xpd = NA, seg.len = 1.8,
    text.width = graphics::strwidth(paste0(legend, " "), cex = 0.8)
  )
}

plot_symmetry <- function(fit, style) {
  orbits <- Filter(function(orbit) orbit$finding != "absent", fit[["symmetry"]]$orbits)
  if (length(orbits) == 0) {
    same <- fit$same_class_probability
    order <- if (nrow(same) > 2) stats::hclust(stats::as.dist(1 - same), "average")$order else TRUE
    return(draw_heat_map(same[order, order, drop = FALSE], style,
                         "Probability that two variables are tied"))
  }
  # The orbits that are likeliest to differ come first.
  orbits <- utils::head(orbits[order(-vapply(orbits, function(orbit) orbit$differs, 0))], 30)
  names <- vapply(orbits, function(orbit) {
    members <- orbit$members
    ends <- style$labels[members$from]
    if (orbit$kind == "edges") ends <- paste(ends, "-", style$labels[members$to])
    if (length(ends) > 2) return(paste(ends[1], "and", length(ends) - 1, "more"))
    paste(ends, collapse = if (length(orbits) <= 15) "\n" else "  vs  ")
  }, "")
  shares <- vapply(orbits, orbit_shares, numeric(4))
  shown <- c(TRUE, any(shares[2, ] > 0), TRUE, TRUE)
  cex <- min(style$cex, 0.8, 0.55 * graphics::par("fin")[1] / widest(names, 1))
  old <- graphics::par(mai = c(1.1, widest(names, cex) + 0.3, 0.5, 0.3))
  on.exit(graphics::par(old))
  colors <- c(blue, "#56B4E9", "#DDDDDD", orange)
  last <- rev(seq_along(names))
  graphics::barplot(shares[, last, drop = FALSE], names.arg = names[last], horiz = TRUE, las = 1,
                    col = colors, border = NA, cex.names = cex, cex.axis = 0.8)
  graphics::mtext("Probability", 1, line = 2.2, cex = 0.8 * graphics::par("cex"))
  whole <- if (isTRUE(fit$symmetry$candidate_classes)) "All classes whole" else "Whole symmetry"
  draw_title(style, sprintf("%s: probability %.2f", whole, fit$symmetry$probability))
  draw_legend(c("tied", "in part", "absent", "differs")[shown], fill = colors[shown], border = NA)
}

# Fits of earlier versions do not have the share in part.
orbit_shares <- function(orbit) {
  in_part <- sum(orbit[["in_part"]])
  c(orbit$tied, in_part, orbit$empty, orbit$differs - in_part)
}

plot_differences <- function(fit, style) {
  if (is.null(fit[["groups"]])) input_error("differences need a run with `by`")
  entries <- rev(utils::head(fit$differences, 20))
  names <- vapply(entries, function(entry) {
    ends <- style$labels[c(entry$from, entry$to)]
    if (entry$from == entry$to) paste(ends[1], "(sd)") else paste(ends, collapse = " - ")
  }, "")
  # The strengths in each group stand on the right, while there is room.
  strengths <- vapply(entries, function(entry) {
    values <- if (entry$from == entry$to) signif(entry$strength, 3) else round(entry$strength, 2)
    paste(format(values, nsmall = 2, trim = TRUE), collapse = " | ")
  }, "")
  right <- if (length(fit$groups) <= 4) c(strengths, paste(names(fit$groups), collapse = " | "))
  cex <- min(0.8, 0.55 * graphics::par("fin")[1] / sum(widest(names, 1), widest(right, 1)))
  old <- graphics::par(mai = c(0.8, widest(names, cex) + 0.3, 0.6, widest(right, cex) + 0.3))
  on.exit(graphics::par(old))
  differs <- vapply(entries, `[[`, 0, "probability")
  at <- graphics::barplot(rbind(differs, 1 - differs), names.arg = names, horiz = TRUE, las = 1,
                          col = c(orange, "#EEEEEE"), border = NA, cex.names = cex, cex.axis = 0.8)
  if (!is.null(right)) {
    graphics::mtext(right, 4, at = c(at, max(at) + 1.2), las = 1, line = 0.4,
                    cex = cex * graphics::par("cex"))
  }
  graphics::mtext("Probability that the groups differ", 1, line = 2.2,
                  cex = 0.8 * graphics::par("cex"))
  draw_title(style, sprintf("No difference: probability %.2f", fit$no_difference_probability))
}

# In inches.
widest <- function(texts, cex) max(0, graphics::strwidth(texts, "in", cex))

draw_heat_map <- function(values, style, title) {
  labels <- style$labels[rownames(values)]
  size <- length(labels)
  cex <- min(style$cex, 3.5 * min(graphics::par("fin")) / size)
  room <- widest(labels, cex) + 0.25
  old <- graphics::par(mai = c(room + 0.35, room, 0.5, 0.2), pty = "s")
  on.exit(graphics::par(old))
  shades <- grDevices::colorRampPalette(c("#F4F7FA", blue))(101)
  diag(values) <- NA
  graphics::image(0:size + 0.5, 0:size + 0.5, values[, size:1, drop = FALSE], zlim = c(0, 1),
                  col = shades, axes = FALSE, xlab = "", ylab = "")
  for (side in 1:2) {
    graphics::mtext(labels, side, at = if (side == 1) 1:size else size:1, las = 2, line = 0.3,
                    cex = cex * graphics::par("cex"))
  }
  if (size <= 15) {
    graphics::text(row(values), size + 1 - col(values), cex = 0.8 * cex,
                   ifelse(values >= 0.005, sprintf("%.2f", values), ""),
                   col = ifelse(values > 0.55, "white", "black"))
  }
  draw_title(style, title)
  draw_legend(c("0", "0.25", "0.5", "0.75", "1"), fill = shades[1 + 25 * 0:4], border = grey)
}

plot_traces <- function(fit, style) {
  trace <- export_run(fit, "trace", thin = ceiling(fit$draws_per_chain / 500))
  titles <- c(log_posterior = "log posterior", edges = "edges", vertex_classes = "vertex classes",
              edge_classes = "edge classes")
  tied <- any(trace$edge_classes != trace$edges) || length(unique(trace$vertex_classes)) > 1
  if (!tied) titles <- titles[1:2]
  if (!is.null(trace[["degrees_of_freedom"]])) titles["degrees_of_freedom"] <- "degrees of freedom"
  old <- graphics::par(mfrow = c(length(titles), 1), mar = c(2, 4.5, 0.5, 1), oma = c(2, 0, 2, 0))
  on.exit(graphics::par(old))
  chains <- split(trace, trace$.chain)
  colors <- grDevices::palette.colors(8, alpha = 0.7)[c(6, 7, 4, 8, 3, 2)]
  for (column in names(titles)) {
    graphics::matplot(chains[[1]]$.iteration, do.call(cbind, lapply(chains, `[[`, column)),
                      type = "s", lty = 1, col = colors, xlab = "", ylab = titles[[column]])
  }
  graphics::mtext("iteration", 1, outer = TRUE, line = 0.5, cex = 0.8)
  title <- paste(length(chains), "chains:", if (fit$converged) "converged" else "not converged")
  graphics::mtext(if (is.null(style$main)) title else style$main, outer = TRUE, line = 0.3)
}
