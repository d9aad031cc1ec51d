# Paints the library's figures with base graphics. Their lengths are in points, with y upward.

points_per_inch <- 72
points_per_lwd <- 0.75
# A text and its width in ems of Helvetica, against which the device's typeface is measured.
sample_text <- "Partial correlation 0.25"
sample_ems <- 10.004

# The size of letters at cex = 1.
text_points <- function() graphics::par("ps") * graphics::par("cex")

# These round the size of letters, and know only Latin-1.
is_postscript <- function() names(grDevices::dev.cur()) %in% c("pdf", "postscript", "xfig")

# There, a hyphen shows as a minus sign, and a soft hyphen as a hyphen.
device_text <- function(text) {
  if (!is_postscript() || !is.character(text)) return(text)
  text <- gsub("-", "\u00ad", text, fixed = TRUE)
  gsub("\u2026", "..", gsub("[\u2013\u2212]", "-", text), fixed = TRUE)
}

# The largest cex, up to the given one, at which the text is no wider than so many points.
fitting_cex <- function(text, cex, width, font) {
  for (attempt in 1:20) {
    actual <- points_per_inch * graphics::strwidth(text, "inches", cex, font = font)
    # Screens round each letter to pixels, for which texts have some slack.
    if (actual <= width + 0.7) break
    cex <- cex * min(width / actual, 0.97)
  }
  cex
}

title_height <- function(main) {
  if (identical(main, "")) return(0)
  points_per_inch * graphics::strheight(if (is.null(main)) "M" else main, "inches") + text_points()
}

# What the library must know of the present panel.
device_settings <- function(main) {
  size <- pmax(points_per_inch * graphics::par("pin") - c(0, title_height(main)), 1)
  ems <- points_per_inch * graphics::strwidth(sample_text, "inches") / round(text_points())
  list(width = size[1], height = size[2], font_size = min(0.75 * text_points(), 200),
       stretch = max(round(ems / sample_ems, 2), 0.5))
}

# `scene_for` takes device_settings(). A window that is resized or copied gets a new scene.
paint_figure <- function(scene_for, main) {
  old <- graphics::par(mar = rep(0.2, 4))
  on.exit(graphics::par(old))
  scene <- NULL
  known <- NULL
  scene_now <- function() {
    device <- device_settings(main)
    if (!identical(known, device)) scene <<- scene_for(device)
    known <<- device
    scene
  }
  # Bad input leaves the device as it is.
  scene_now()
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  graphics::plot.new()
  graphics::plot.window(0:1, 0:1, xaxs = "i", yaxs = "i")
  grDevices::recordGraphics(paint_scene(scene_now(), main), list(), environment())
}

paint_scene <- function(scene, main) {
  panel <- points_per_inch * graphics::par("pin")
  # Below 1 only in a panel that is too small for any figure.
  scale <- panel[1] / scene$width
  unit <- scale / panel
  for (shape in scene$shapes) paint_shape(shape, unit, scale)
  texts <- scene$texts
  texts$text <- device_text(texts$text)
  for (i in seq_along(texts$text)) {
    font <- 1 + texts$bold[i]
    cex <- scale * texts$size[i] / text_points()
    graphics::text(unit[1] * texts$x[i], unit[2] * texts$y[i], texts$text[i],
                   adj = c(texts$anchor[i], 0), srt = texts$angle[i], col = texts$color[i],
                   cex = fitting_cex(texts$text[i], cex, scale * texts$width[i], font), font = font,
                   xpd = NA)
  }
  title <- if (is.null(main)) device_text(scene$title) else main
  graphics::text(0.5, 1 - title_height(main) / panel[2] / 2, title,
                 cex = fitting_cex(title, 1, panel[1], 1), xpd = NA)
}

paint_shape <- function(shape, unit, scale) {
  x <- unit[1] * shape$points[, 1]
  y <- unit[2] * shape$points[, 2]
  lwd <- scale * shape$width / points_per_lwd
  if (shape$fill != "") {
    border <- if (shape$stroke == "") NA else shape$stroke
    return(graphics::polygon(x, y, col = shape$fill, border = border, lwd = lwd, lty = 1, xpd = NA))
  }
  # R counts dashes in widths of the line, or in those of lwd = 1 if that is more.
  steps <- c(2.5 + shape$width, 2 + shape$width / 2) / max(shape$width, points_per_lwd)
  lty <- if (shape$dashed) paste(pmax(round(steps), 1), collapse = "") else "solid"
  graphics::lines(x, y, col = shape$stroke, lwd = lwd, lty = lty, lend = "butt", xpd = NA)
}
