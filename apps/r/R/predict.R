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
      sqrt(pmax(family$dev.resids(column("observed"), column("fitted"), weights(object, response)), 0))
  )
  padded(object, if (scaled && type != "quantile") values / scale else values, response)
}

wants_effects <- function(form) is.null(form) || length(random_terms(form)) > 0

# Returns each random term's grouping, named by what the term means. (1 | a/b) is two terms.
random_terms <- function(expr) {
  if (!is_bar(expr)) return(if (is.call(expr)) do.call(c, unname(lapply(as.list(expr)[-1], random_terms))))
  expand <- function(side) terms(as.formula(call("~", side)))
  groups <- if (operator(expr[[3]]) == "/") lapply(labels(expand(expr[[3]])), str2lang) else list(expr[[3]])
  slopes <- expand(expr[[2]])
  setNames(groups, vapply(groups, function(group) {
    toString(c(attr(slopes, "intercept"), sort(labels(slopes)), "|", sort(all.vars(group))))
  }, ""))
}

# To leave a term out, Polymix is given a new level, whose effect is zero. Returns the variables that get one.
hidden_groups <- function(part, form) {
  fitted <- random_terms(part$formula)
  kept <- random_terms(form)
  if (!all(names(kept) %in% names(fitted))) fail("re.form has a term that the model lacks.")
  hidden <- setdiff(part$roles$group, c(unlist(lapply(kept, all.vars)), part$roles$fixed, part$roles$slope))
  left <- fitted[!names(fitted) %in% names(kept)]
  hidden <- intersect(hidden, unlist(lapply(left, all.vars)))
  for (group in left) {
    if (!(if (operator(group) == ":") any else all)(all.vars(group) %in% hidden)) {
      fail("re.form cannot leave out a term of '", name_of(group), "': that needs a grouping column of its own.")
    }
  }
  hidden
}

# An argument that would change the numbers in lme4 or glmmTMB, or a misspelt one, must not vanish in the dots.
check_dots <- function(method, given, refused, harmless) {
  if (any(given %in% refused)) fail(method, "() takes no ", paste(intersect(given, refused), collapse = " or "), ".")
  unused <- setdiff(given, harmless)
  if (length(unused) > 0) caution(method, "() ignored the argument ", toString(sQuote(unused, FALSE)), ".")
}

predict.polymix <- function(object, newdata = NULL, type = "link", re.form = NULL, # nolint: object_name.
                            se.fit = FALSE, response = NULL, random = NULL, level = NULL, # nolint: object_name.
                            na.action = na.pass, ...) { # nolint: object_name.
  check_dots("predict", ...names(), c("newparams", "random.only", "terms"), "allow.new.levels")
  type <- match.arg(type, c("link", "response", "conditional", "zprob", "zero", "table"))
  random <- random %||% if (wants_effects(re.form)) "predicted" else "none"
  if (!is.null(object$job$parts)) response <- response_name(object, response %||% 1)
  hidden <- if (length(random_terms(re.form)) > 0) hidden_groups(stated_part(object, response %||% 1), re.form)
  errors <- se.fit || type == "table"
  if (errors && length(hidden) > 0) fail("Standard errors need all the random terms in re.form, or none.")
  table <- rows_to_predict(object, newdata, response, random != "none", hidden)
  options <- flags(list(
    response = response, random = random, scale = if (type == "link") "link", level = level, no_se = !errors,
    type = switch(type, conditional = , zero = type, zprob = "structural")
  ))
  found <- withCallingHandlers(
    decode_table(run_on(object, "predict", c("new", "--out", "out", options), list(new = table))$tables$out),
    polymix_warning = function(w) if (grepl("(left out)", w$message, fixed = TRUE)) invokeRestart("muffleWarning")
  )
  kept <- kept_rows(found$prediction, newdata, na.action)
  found <- found[kept, , drop = FALSE]
  rows <- attr(table, "rows")[kept]
  if (type == "table") return(`rownames<-`(found[-1], rows))
  named <- function(x) if (is.null(newdata)) padded(object, setNames(x, rows), response) else setNames(x, rows)
  if (se.fit) list(fit = named(found$prediction), se.fit = named(found$se)) else named(found$prediction)
}

kept_rows <- function(values, newdata, na_action) {
  omitted <- if (!is.null(newdata)) attr(match.fun(na_action)(values), "na.action")
  if (inherits(omitted, "omit")) -omitted else seq_along(values)
}

rows_to_predict <- function(object, newdata, response, effects, hidden) {
  if (is.null(object$job$parts)) {
    return(as_table(newdata %||% fail("Give newdata, since this fit was not stated by a formula in R.")))
  }
  part <- part_of(object, response)
  if (!is.null(newdata)) part$frame <- prediction_frame(part, newdata, effects, hidden)
  part$frame[hidden] <- "(left out)"
  response_table(part)
}

# Polymix's seed comes from R's generator, so set.seed() works.
draw_seed <- function(seed) as_text(seed %||% sample.int(.Machine$integer.max, 1))

simulate.polymix <- function(object, nsim = 1, seed = NULL, use.u = FALSE, # nolint: object_name.
                             re.form = if (!use.u) NA, response = 1, ...) { # nolint: object_name.
  check_dots("simulate", ...names(), c("newdata", "newparams"), "allow.new.levels")
  if (length(random_terms(re.form)) > 0 && length(hidden_groups(stated_part(object, response), re.form)) > 0) {
    fail("simulate() needs all the random terms in re.form, or none.")
  }
  seed <- draw_seed(seed)
  options <- flags(list(replicates = nsim, seed = seed, keep_effects = wants_effects(re.form)))
  table <- decode_table(run_on(object, "simulate", c("--out", "out", options))$tables$out)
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
