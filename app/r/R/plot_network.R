# The plots that draw a graph.

# The network of a fit, placed in the present panel. Its lengths are in ems, and `em` is in inches.
network_of <- function(fit, style) {
  em <- style$cex * graphics::par("cex") * graphics::par("ps") / 72
  widths <- graphics::strwidth(style$labels, "in", style$cex) / em
  panel <- graphics::par("pin") / em
  options <- list(width = panel[1], height = panel[2], names = as.list(unname(widths)))
  options$arrows <- style[["arrows"]]
  network <- call_library("network", options, list(fit))$values
  drawn <- network$vertices$name
  c(network, list(panel = panel, cex = style$cex * network$size, labels = style$labels[drawn],
                  widths = widths[match(drawn, fit$variables)], drawn = drawn))
}

# `edges` has the rows `u` and `v` of two vertices, and `col`, `lwd`, `lty` and `tie`. `beneath`
# draws whatever else lies under the vertices.
draw_network <- function(network, edges, beneath = function() NULL) {
  cex <- network$cex
  x <- network$vertices$x
  y <- network$vertices$y
  graphics::plot.new()
  graphics::plot.window(c(0, network$panel[1]), c(0, network$panel[2]), xaxs = "i", yaxs = "i")
  if (nrow(edges) > 0) {
    graphics::segments(x[edges$u], y[edges$u], x[edges$v], y[edges$v], col = edges$col,
                       lwd = edges$lwd * cex, lty = edges$lty, lend = "butt")
  }
  beneath()
  tied <- edges[edges$tie > 0, ]
  if (nrow(tied) > 0 && nrow(tied) <= 60) {
    # Off the middle, where edges tend to cross.
    along <- function(at) 0.57 * at[tied$u] + 0.43 * at[tied$v]
    graphics::points(along(x), along(y), pch = 22, bg = "white", col = grey, cex = 2.3 * cex)
    graphics::text(along(x), along(y), tied$tie, cex = 0.65 * cex)
  }
  # Each name stands on a pale patch, since an edge may pass under it.
  at_x <- x + network$vertices$name_x
  at_y <- y + network$vertices$name_y
  half <- network$size / 2
  graphics::rect(at_x - half * network$widths, at_y - half, at_x + half * network$widths,
                 at_y + half, col = "#FFFFFFCC", border = NA)
  graphics::points(x, y, pch = 21, bg = network$vertices$color, cex = 3.6 * cex, xpd = NA)
  graphics::text(x, y, network$vertices$letter, font = 2, cex = 0.8 * cex)
  graphics::text(at_x, at_y, network$labels, cex = cex, xpd = NA)
}

edge_rows <- function(chosen) {
  ends <- pairs_where(chosen)
  data.frame(u = ends[, 1], v = ends[, 2], tie = numeric(nrow(ends)))
}

width_of <- function(partial) 1 + 14 * abs(partial)

# Of a fit or of one of its groups.
averaged_edges <- function(found, drawn) {
  probability <- found$edge_probability[drawn, drawn, drop = FALSE]
  edges <- edge_rows(probability > 0.25)
  ends <- cbind(edges$u, edges$v)
  partial <- found$partial_correlation$mean[drawn, drawn, drop = FALSE][ends]
  edges$col <- c(blue, orange)[1 + (partial < 0)]
  edges$lwd <- width_of(partial)
  edges$lty <- c("solid", "32")[1 + (probability[ends] < 0.75)]
  edges
}

draw_key_of_edges <- function(network, weight = "partial correlation", ...) {
  draw_legend(c(paste(weight, "0.3"), "-0.1", "in doubt"), col = c(blue, orange, blue),
              lwd = width_of(c(0.3, 0.1, 0.05)) * network$cex, lty = c("solid", "solid", "32"), ...)
}

# Side by side, on one layout. `draw` takes the layout and the number of the group.
plot_groups <- function(fit, style, draw, weight = "partial correlation") {
  old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(fit$groups))), mar = c(0, 0.5, 2, 0.5),
                       oma = c(2, 0, if (is.null(style$main)) 0 else 2, 0))
  on.exit(graphics::par(old))
  if (length(fit$groups) <= 6) graphics::par(cex = 0.85)
  network <- network_of(fit, style)
  network$vertices[c("letter", "color")] <- list("", "white")
  for (i in seq_along(fit$groups)) {
    group <- fit$groups[[i]]
    draw(network, i)
    draw_title(list(), sprintf("%s = %s (%d rows)", fit$by, group$name, group$n))
  }
  draw_key_of_edges(network, weight, within = "ndc")
  if (!is.null(style$main)) graphics::mtext(style$main, outer = TRUE, line = 0.3)
}

# `found` is the fit, or the summary of one of its groups.
plot_network <- function(fit, found, style) {
  if (!is.null(found[["groups"]])) {
    return(plot_groups(fit, style, function(network, i) {
      draw_network(network, averaged_edges(fit$groups[[i]], network$drawn))
    }))
  }
  old <- graphics::par(mar = c(2, 0.5, 2, 0.5))
  on.exit(graphics::par(old))
  network <- network_of(fit, style)
  edges <- averaged_edges(found, network$drawn)
  edges$tie <- network$edge_ties[cbind(edges$u, edges$v)]
  draw_network(network, edges)
  draw_title(style, main_network_title(found))
  draw_key_of_edges(network)
}

plot_evidence <- function(fit, found, style) {
  old <- graphics::par(mar = c(2, 0.5, 2, 0.5))
  on.exit(graphics::par(old))
  network <- network_of(fit, style)
  network$vertices[c("letter", "color")] <- list("", "white")
  evidence <- found$evidence$edges
  finding <- evidence$finding[network$drawn, network$drawn, drop = FALSE]
  # Absent edges would bury the others in all but a small graph.
  small <- length(network$drawn) <= 15
  edges <- edge_rows(finding >= if (small) -1 else 0)
  kind <- 2 - finding[cbind(edges$u, edges$v)]
  kinds <- data.frame(col = c(blue, if (small) grey else "#BBBBBB", "#F2CF8F"),
                      lwd = c(3.5, 1.5, 1), lty = c("solid", "32", "solid"))
  draw_network(network, cbind(edges, kinds[kind, ])[order(-kind), ])
  draw_title(style, paste("Evidence for each edge, at a Bayes factor of", found$evidence$threshold))
  counts <- c(evidence$present, evidence$undecided, evidence$absent)
  draw_legend(paste(counts, c("present", "undecided", "absent")), col = kinds$col, lwd = kinds$lwd,
              lty = replace(kinds$lty, 3, if (small) "solid" else "blank"))
}
