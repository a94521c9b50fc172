# What a fit says about rows: fitted values, residuals, predictions and simulations.

# Puts a column that Polymix gives for the rows it used on all rows of the model frame.
on_frame <- function(object, table, column, response) {
  rows <- table[table$response == response_name(object, response), ]
  frame <- part_of(object, response)$frame
  if (is.null(frame)) return(setNames(rows[[column]], rows$line))
  setNames(rows[[column]][match(seq_len(nrow(frame)), as.integer(rows$line))], rownames(frame))
}

padded <- function(object, values, response) naresid(attr(part_of(object, response)$frame, "na.action"), values)

fitted_table <- function(object, seed = 1) {
  decode_table(quietly(run_on(object, "summary", c("--fitted", "out", "--seed", seed)))$tables$out)
}

# The fit's warnings were given when it was made.
quietly <- function(expr) suppressWarnings(expr, classes = "polymix_warning")

fitted.polymix <- function(object, response = 1, ...) {
  padded(object, on_frame(object, fitted_table(object), "fitted", response), response)
}

residuals.polymix <- function(object, type = NULL, scaled = FALSE, response = 1, seed = 1, ...) {
  family <- family(object, response)
  normal <- family$family == "gaussian"
  plain <- !is.null(family$dev.resids) && length(object$result$modifiers[[response]]) == 0
  type <- match.arg(type %||% if (plain && !normal) "deviance" else "response",
                    c("response", "pearson", "deviance", "working", "quantile"))
  if (type == "deviance" && !plain) fail("This family has no deviance residuals. Use type = \"quantile\".")
  table <- fitted_table(object, as_text(seed))
  column <- function(name) on_frame(object, table, name, response)
  scale <- if (family$family %in% c("gaussian", "Gamma")) sigma(object, response) else 1
  if (length(scale) > 1 || is.na(scale)) scale <- 1
  values <- switch(
    type,
    response = column("residual"), quantile = column("quantile"), pearson = column("pearson") * scale,
    working = column("residual") / family$mu.eta(family$linkfun(column("fitted"))),
    deviance = sign(column("residual")) *
      sqrt(pmax(family$dev.resids(column("observed"), column("fitted"), prior_weights(object, response)), 0))
  )
  padded(object, if (scaled && type != "quantile") values / scale else values, response)
}

prior_weights <- function(object, response) {
  frame <- stated_part(object, response)$frame
  (frame$`(weights)` %||% rep(1, nrow(frame))) * (if (NCOL(frame[[1]]) > 1) rowSums(frame[[1]]) else 1)
}

# Tells whether re.form asks for all the effects or for none.
wants_effects <- function(object, form) {
  if (is.null(form)) return(TRUE)
  if (!inherits(form, "formula") || !any(c("|", "||") %in% all.names(form))) return(FALSE)
  bars <- function(formula) grep("|", labels(terms(formula)), fixed = TRUE, value = TRUE)
  if (!setequal(bars(form), bars(formula(object)))) fail("re.form must have all the random terms, or none.")
  TRUE
}

predict.polymix <- function(object, newdata = NULL, type = "link", re.form = NULL, se.fit = FALSE, # nolint: object_name.
                            response = NULL, random = NULL, ...) {
  type <- match.arg(type, c("link", "response", "conditional", "zprob", "zero", "table"))
  random <- random %||% if (wants_effects(object, re.form)) "predicted" else "none"
  part <- if (!is.null(object$job$parts)) part_of(object, response %||% 1)
  if (!is.null(part)) response <- response_name(object, response %||% 1)
  table <- if (is.null(part)) {
    as_table(newdata %||% fail("Give newdata, since this fit was not stated by a formula in R."))
  } else if (is.null(newdata)) {
    response_table(part)
  } else {
    prediction_table(part, newdata, random != "none")
  }
  options <- list(
    response = response, random = random, scale = if (type == "link") "link", level = list(...)$level,
    type = switch(type, conditional = , zero = type, zprob = "structural"), no_se = !se.fit && type != "table"
  )
  found <- decode_table(run_on(object, "predict", c("new", "--out", "out", flags(options)), list(new = table))$tables$out)
  if (type == "table") return(`rownames<-`(found[-1], attr(table, "rows")))
  omitted <- if (is.null(newdata)) attr(part$frame, "na.action")
  values <- lapply(found[c("prediction", "se"[se.fit])], function(x) napredict(omitted, setNames(x, attr(table, "rows"))))
  if (se.fit) list(fit = values$prediction, se.fit = values$se) else values$prediction
}

# Polymix's seed comes from R's generator, so set.seed() works.
draw_seed <- function(seed) as_text(seed %||% sample.int(.Machine$integer.max, 1))

simulate.polymix <- function(object, nsim = 1, seed = NULL, response = 1, ...) {
  given <- list(...)
  if (isTRUE(given$use.u) || !is.null(given$newdata) || !is.null(given$newparams) ||
        ("re.form" %in% names(given) && wants_effects(object, given$re.form))) {
    fail("simulate() draws new effects for the fitted rows. It takes no use.u, re.form, newdata or newparams.")
  }
  seed <- draw_seed(seed)
  table <- decode_table(run_on(object, "simulate", c("--out", "out", "-n", as_text(nsim), "--seed", seed))$tables$out)
  draws <- lapply(setNames(nm = names(table)[-(1:2)]), function(name) on_frame(object, table, name, response))
  rows <- names(padded(object, draws[[1]], response))
  draws <- lapply(draws, function(cells) padded(object, like_response(unname(cells), object, response), response))
  structure(draws, row.names = rows, seed = as.numeric(seed), class = "data.frame")
}

like_response <- function(cells, object, response) {
  frame <- part_of(object, response)$frame
  y <- frame[[1]]
  if (is.null(y)) return(utils::type.convert(cells, as.is = TRUE))
  if (is.factor(y) || is.character(y)) return(factor(cells, levels(as.factor(y)), ordered = is.ordered(y)))
  values <- as.numeric(cells)
  if (NCOL(y) > 1) return(`colnames<-`(cbind(values, rowSums(y) - values), colnames(y)))
  shares <- family(object, response)$family %in% c("binomial", "beta-binomial") && any(y > 0 & y < 1)
  if (shares) values / frame$`(weights)` else values
}

plot.polymix <- function(x, type = "pearson", response = 1, xlab = "Fitted values",
                         ylab = paste("Residuals:", type), ...) {
  graphics::plot(fitted(x, response), residuals(x, type, response = response), xlab = xlab, ylab = ylab, ...)
  graphics::abline(h = 0, lty = 2)
  invisible(x)
}
