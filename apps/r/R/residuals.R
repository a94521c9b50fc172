# The fitted values and the residuals of the rows that were fitted.

# Puts a column that Polymix gives for the rows it used on all rows of the model frame.
on_frame <- function(object, table, column, response) {
  rows <- table[table$response == response_name(object, response), ]
  frame <- part_of(object, response)$frame
  if (is.null(frame)) return(setNames(rows[[column]], rows$line))
  setNames(rows[[column]][match(seq_len(nrow(frame)), as.integer(rows$line))], rownames(frame))
}

padded <- function(object, values, response) naresid(attr(part_of(object, response)$frame, "na.action"), values)

family_name <- function(object, response) object$result$families[[response_name(object, response)]]

# Returns a function that gives one of these columns of --fitted, on the rows of the model frame.
fitted_columns <- function(object, response, columns, seed = 1) {
  options <- flags(list(fitted_columns = paste(columns, collapse = ","), seed = seed))
  table <- decode_table(quietly(run_on(object, "summary", c("--fitted", "out", options)))$tables$out)
  function(column) on_frame(object, table, column, response)
}

fitted.polymix <- function(object, response = 1, ...) {
  check_dots("fitted", list(...))
  if (startsWith(family_name(object, response), "ordinal")) {
    message("These are the mean classes. clmm's fitted() gives the probability of the observed class, which is ",
            "among those of predict(type = \"table\").")
  }
  padded(object, fitted_columns(object, response, "fitted")("fitted"), response)
}

residuals.polymix <- function(object, type = NULL, scaled = FALSE, response = 1, seed = 1, ...) {
  check_dots("residuals", list(...), list(re.form = NULL))
  family <- family(object, response)
  as_glm <- !is.null(family$dev.resids) && !is_modified(object, response)
  type <- choice(type %||% if (as_glm && family$family != "gaussian") "deviance" else "response",
                 c("response", "pearson", "deviance", "working", "quantile", "dunn-smyth"), "type")
  column <- switch(type, response = , working = "residual", `dunn-smyth` = "quantile", type)
  if (!missing(seed) && column != "quantile") ignored("residuals", "seed", "only quantile residuals are random")
  values <- padded(object, fitted_columns(object, response, column, seed)(column), response)
  if (column == "deviance" && all(is.na(values))) {
    fail("This model has no residuals of type = \"deviance\". Use type = \"quantile\".")
  }
  if (column == "deviance" && family_name(object, response) == "nbinom1") {
    caution("These deviances compare each row with its likeliest mean at the fitted phi. glmmTMB's hold the size ",
            "mu / phi instead, and are smaller. For dispersion, use type = \"pearson\".")
  }
  if (type == "working") values <- values / mean_slopes(object, response)
  values * residual_scale(object, response, column != "residual", scaled || column == "quantile")
}

mean_slopes <- function(object, response) {
  if (!has_mean_link(object, response)) fail("type = \"working\" needs a family whose link is that of its mean.")
  family(object, response)$mu.eta(unname(predict(object, response = response)))
}

# R's Pearson and deviance residuals of a normal or gamma response have the units of sigma, and Polymix's have none.
residual_scale <- function(object, response, standardised, scaled) {
  if (standardised == scaled || !family(object, response)$family %in% c("gaussian", "Gamma")) return(1)
  scale <- sigma(object, response)
  if (length(scale) == 1 && !is.na(scale)) return(if (scaled) 1 / scale else scale)
  if (scaled) fail("`scaled` needs one residual variance. Use type = \"pearson\", which scales each row by its own.")
  1
}

plot.polymix <- function(x, type = "pearson", response = 1, xlab = "Fitted values",
                         ylab = paste("Residuals:", type), ...) {
  graphics::plot(fitted(x, response), residuals(x, type, response = response), xlab = xlab, ylab = ylab, ...)
  graphics::abline(h = 0, lty = 2)
  invisible(x)
}
