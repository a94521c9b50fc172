# Responses that are drawn from a fit.

# Polymix's seed comes from R's generator, so set.seed() works.
draw_seed <- function(seed) as_text(seed %||% sample.int(.Machine$integer.max, 1))

simulate.polymix <- function(object, nsim = 1, seed = NULL, use.u = FALSE, # nolint: object_name.
                             re.form = if (!use.u) NA, response = 1, ...) { # nolint: object_name.
  check_dots("simulate", list(...), list(newdata = NULL, newparams = NULL, family = NULL, cluster.rand = rnorm),
             "allow.new.levels")
  if (use.u && !wants_effects(re.form)) fail("use.u = TRUE keeps the effects, and re.form does not. Give only one.")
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
