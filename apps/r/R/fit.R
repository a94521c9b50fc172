# The functions that fit, and the plain data that a fit is.

polymix <- function(formula, data = NULL, family = gaussian, subset, weights, offset,
                    na.action = getOption("na.action"), contrasts = NULL, with = list(), ...) { # nolint: object_name.
  call <- as_written(match.call(), "polymix", environment())
  options <- peer_options(list(...))
  if (is.character(formula) && length(formula) == 1 && endsWith(formula, ".toml")) {
    stated <- intersect(names(call), c("data", "family", "subset", "weights", "offset", "na.action", "contrasts"))
    if (length(stated) > 0) fail("A model file states its own data and families, so it takes no `", stated[1], "`.")
    options$with <- setNames(sprintf("with %s", names(with)), names(with))
    tables <- setNames(lapply(with, without_blanks), options$with)
    return(fit_job(list(args = c("fit", absolute(formula)), tables = tables), options, call))
  }
  shared <- list(na.action = na.action, contrasts = contrasts, with = with, plugins = options$plugins)
  job <- state_model(formula, data, family, call, options, shared, parent.frame())
  call$formula <- if (length(job$parts) == 1) job$parts[[1]]$formula else call$formula
  fit_job(job, options[!of_response(options)], call)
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
  fit_job(list(args = c("rank", "games"), tables = list(games = without_blanks(games))), list(...), call)
}

polymix_vam <- function(scores, ...) {
  call <- as_written(match.call(), "polymix_vam", environment())
  fit_job(list(args = c("vam", "scores"), tables = list(scores = without_blanks(scores))), list(...), call)
}

polymix_compare <- function(formula, data = NULL, family = gaussian, methods, subset, weights, offset,
                            na.action = getOption("na.action"), contrasts = NULL, with = list(), # nolint: object_name.
                            ...) {
  call <- as_written(match.call(), "polymix_compare", environment())
  options <- peer_options(list(...))
  shared <- list(na.action = na.action, contrasts = contrasts, with = with, plugins = options$plugins)
  job <- state_model(formula, data, family, call, options, shared, parent.frame())
  options <- c(options[!of_response(options)], list(methods = methods, json = TRUE))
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
    chosen <- Filter(Negate(is.null), lapply(options[of_response(options)], own, k))
    family <- as_family(own(if (is.character(family) && length(family) > 1) as.list(family) else family, k))
    state_response(formulas[[k]], own(data, k), family, given, chosen, shared)
  })
  factors <- unlist(lapply(parts, function(part) names(Filter(is.factor, part$frame))))
  unused <- if (is.null(names(shared$contrasts))) character(length(shared$contrasts)) else names(shared$contrasts)
  unused <- setdiff(unused, factors)
  if (length(unused) > 0) ignored("polymix", "contrasts", paste0("the model has no factor '", unused[1], "'"))
  names(parts) <- paste0("data", c("", seq_along(parts)[-1]))
  args <- unname(Map(function(name, part) c(name, part$args), names(parts), parts))
  further <- do.call(c, unname(lapply(parts, `[[`, "further")))
  list(args = c("fit", args[[1]]), responses = args[-1], parts = parts, tables = further[!duplicated(names(further))])
}

is_plain_list <- function(x) is.list(x) && !is.object(x) && is.null(names(x))

job_tables <- function(job, options = list()) {
  c(lapply(job$parts, function(part) with_grids(response_table(part), part, options)), lapply(job$tables, as_table))
}

fit_job <- function(job, options, call) {
  for (name in c("save", "effects", "summary")) {
    if (isTRUE(options[[name]]) || is.numeric(options[[name]])) fail("`", name, "` needs the name of a file.")
  }
  kept <- c("--json", "--save", "fit", "--effects", "effects", "--summary", "summary")
  given <- options[!names(options) %in% c("save", "effects", "summary", "progress")]
  # Later calls need the plug-ins, in whatever folder R is by then.
  if (is.character(given[["plugins"]])) given$plugins <- absolute(given$plugins)
  reply <- run(
    c(job$args, flags(given), kept), job_tables(job, options),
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
  if (is.character(options[["save"]])) writeLines(c(fit$saved, "\n"), options[["save"]], sep = "", useBytes = TRUE)
  if (is.character(options[["summary"]])) writeLines(fit$text, options[["summary"]], useBytes = TRUE)
  if (is.character(options[["effects"]])) utils::write.csv(fit$effects, options[["effects"]], row.names = FALSE)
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
  jsonlite::fromJSON(run_on(object, "summary", c("--json", flags(list(...))), job_tables(object$job, list(...)))$out)
}

polymix_report <- function(object, file, ...) {
  run_on(object, "summary", flags(list(report = file, ...)), job_tables(object$job, list(...)))
  invisible(file)
}
