# The functions that fit, and the plain data that a fit is.

polymix <- function(formula, data = NULL, family = gaussian, subset, weights, offset,
                    na.action = getOption("na.action"), contrasts = NULL, with = list(), ...) { # nolint: object_name.
  call <- as_written(match.call(), "polymix", environment())
  if (is.character(formula) && length(formula) == 1 && endsWith(formula, ".toml")) {
    options <- c(list(...), list(with = setNames(sprintf("with %s", names(with)), names(with))))
    return(fit_job(list(args = c("fit", absolute(formula)), tables = setNames(with, options$with)), options, call))
  }
  options <- lme4_options(list(...))
  shared <- list(na.action = na.action, contrasts = contrasts, with = with, plugins = options$plugins)
  job <- state_model(formula, data, family, call, options, shared, parent.frame())
  call$formula <- if (length(job$parts) == 1) job$parts[[1]]$formula else call$formula
  fit_job(job, options[!names(options) %in% response_options], call)
}

# Through lapply() or a wrapper's dots, a call reads FUN(X[[i]], ..1), which could not be evaluated again.
as_written <- function(call, name, frame) {
  dots <- as.list(eval(quote(substitute(list(...))), frame))
  for (key in setdiff(names(call), "")) {
    call[key] <- if (key %in% names(dots)) dots[key] else list(eval(call("substitute", as.name(key)), frame))
  }
  call[[1]] <- as.name(name)
  call
}

polymix_rank <- function(games, ...) {
  call <- as_written(match.call(), "polymix_rank", environment())
  fit_job(list(args = c("rank", "games"), tables = list(games = games)), list(...), call)
}

polymix_vam <- function(scores, ...) {
  call <- as_written(match.call(), "polymix_vam", environment())
  fit_job(list(args = c("vam", "scores"), tables = list(scores = scores)), list(...), call)
}

polymix_compare <- function(formula, data = NULL, family = gaussian, methods, subset, weights, offset,
                            na.action = getOption("na.action"), contrasts = NULL, with = list(), # nolint: object_name.
                            ...) {
  call <- as_written(match.call(), "polymix_compare", environment())
  options <- lme4_options(list(...))
  shared <- list(na.action = na.action, contrasts = contrasts, with = with, plugins = options$plugins)
  job <- state_model(formula, data, family, call, options, shared, parent.frame())
  options <- c(options[!names(options) %in% response_options], list(methods = methods, json = TRUE))
  out <- run(c("compare", job$args[-1], flags(options)), job_tables(job), responses = job$responses)$out
  fits <- Filter(function(fit) !is.null(fit$estimates), jsonlite::parse_json(out)$fits)
  structure(do.call(rbind, lapply(fits, compared)), results = jsonlite::fromJSON(out)$fits)
}

compared <- function(fit) {
  rows <- data.frame(method = fit$label, of = unlist(fit$estimates$of), name = unlist(fit$estimates$names))
  at <- match(paste(rows$of, rows$name), paste(texts_of(fit$distances, "of"), texts_of(fit$distances, "name")))
  cbind(
    rows, estimate = as_numbers(fit$estimates$values), se = sqrt(diag(as_square(fit$estimates$covariance, rows$name))),
    distance = numbers_of(fit$distances, "distance")[at], converged = fit$converged, row.names = NULL
  )
}

# In a joint model, an unnamed list gives each response its own value.
state_model <- function(formula, data, family, call, options, shared, env) {
  formulas <- lapply(c(formula), as.formula, env = env)
  own <- function(value, k, items = value) {
    if (length(formulas) == 1 || !is_plain_list(items)) return(value)
    if (length(items) != length(formulas)) fail("A list needs an entry for each of ", length(formulas), " formulas.")
    items[[k]]
  }
  parts <- lapply(seq_along(formulas), function(k) {
    given <- lapply(as.list(call)[intersect(c("subset", "weights", "offset"), names(call))], function(expr) {
      own(expr, k, if (operator(expr) == "list") as.list(expr)[-1])
    })
    chosen <- Filter(Negate(is.null), lapply(options[names(options) %in% response_options], own, k))
    family <- as_family(own(if (is.character(family) && length(family) > 1) as.list(family) else family, k))
    state_response(formulas[[k]], own(data, k), family, given, chosen, shared)
  })
  names(parts) <- paste0("data", c("", seq_along(parts)[-1]))
  args <- unname(Map(function(name, part) c(name, part$args), names(parts), parts))
  further <- do.call(c, unname(lapply(parts, `[[`, "further")))
  list(args = c("fit", args[[1]]), responses = args[-1], parts = parts, tables = further[!duplicated(names(further))])
}

is_plain_list <- function(x) is.list(x) && !is.object(x) && is.null(names(x))

# The arguments of lmer, glmer and glmmTMB that have a counterpart, and those that need none.
lme4_options <- function(options) {
  names(options)[names(options) %in% c("zi", "ziform")] <- "ziformula"
  names(options)[names(options) %in% c("disp", "dispform")] <- "dispformula"
  if (!is.null(options$REML)) options[[if (options$REML) "reml" else "ml"]] <- TRUE
  if (isTRUE(options$nAGQ > 1)) options[c("method", "points")] <- list("agq", options$nAGQ)
  if (isTRUE(options$verbose > 0)) options$trace <- TRUE
  options[!names(options) %in% c("REML", "nAGQ", "verbose", "start", if (is.list(options$control)) "control")]
}

job_tables <- function(job) c(lapply(job$parts, response_table), lapply(job$tables, as_table))

fit_job <- function(job, options, call) {
  kept <- c("--json", "--save", "fit", "--effects", "effects", "--summary", "summary")
  given <- options[!names(options) %in% c("save", "effects", "summary", "progress")]
  reply <- run(
    c(job$args, flags(given), kept), job_tables(job),
    returns = c("effects", "summary"), responses = job$responses, progress = options[["progress"]]
  )
  text <- reply$texts$summary
  for (name in unlist(lapply(job$parts, `[[`, "expressions"))) {
    text <- gsub(utf8(as_code(as.name(name))), utf8(name), text, fixed = TRUE)
  }
  fit <- structure(class = "polymix", list(
    call = call, job = job, options = given, saved = reply$saved, json = reply$out,
    result = jsonlite::parse_json(reply$out), effects = decode_table(reply$tables$effects),
    text = sub("(?m)^    Data: data$", paste("    Data:", data_name(call)), text, perl = TRUE)
  ))
  if (!is.null(options[["save"]])) writeLines(c(fit$saved, "\n"), options[["save"]], sep = "", useBytes = TRUE)
  if (!is.null(options[["summary"]])) writeLines(fit$text, options[["summary"]], useBytes = TRUE)
  if (!is.null(options[["effects"]])) utils::write.csv(fit$effects, options[["effects"]], row.names = FALSE)
  fit
}

data_name <- function(call) if (is.name(call$data)) as.character(call$data) else "data"

# Runs a command on a fit. What it writes to "out" comes back.
run_on <- function(object, command, args, tables = job_tables(object$job)) {
  run(
    c(command, "saved", args, flags(list(plugins = object$options$plugins))), tables,
    texts = list(saved = object$saved), returns = "out"
  )
}

polymix_results <- function(object, ...) {
  if (...length() == 0) return(jsonlite::fromJSON(object$json))
  jsonlite::fromJSON(run_on(object, "summary", c("--json", flags(list(...))))$out)
}

polymix_report <- function(object, file, ...) {
  run_on(object, "summary", flags(list(report = file, ...)))
  invisible(file)
}

update.polymix <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name.
  call <- object$call
  if (!missing(formula.)) {
    old <- formula(object)
    call$formula <- if (is.list(old)) Map(update.formula, old, c(formula.)) else update.formula(old, formula.)
  }
  changes <- match.call(expand.dots = FALSE)$...
  for (name in names(changes)) call[[name]] <- changes[[name]]
  if (!evaluate) return(call)
  # The data may be known only where the formula was written, as when the fit came out of a function.
  home <- if (length(object$job$parts) > 0) environment(object$job$parts[[1]]$formula)
  visible <- vapply(all.vars(call$data), exists, NA, envir = parent.frame())
  if (is.name(call[[1]])) call[[1]] <- call("::", quote(polymix), call[[1]])
  eval(call, if (all(visible) || is.null(home)) parent.frame() else home)
}
