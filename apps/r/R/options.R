# Arguments as the options of a command. Java states which there are, and uses or refuses each.

# Returns the options of a response, with a row for each argument: its kind, and what its text refers to.
response_schema <- function() {
  if (is.null(state$schema)) {
    all <- jsonlite::fromJSON(run(c("options", "--json"))$out)$options
    own <- all[all$scope == "response", ]
    state$schema <- `rownames<-`(own, chartr("-", "_", own$name))
  }
  state$schema
}

# Tells which of some arguments belong to one response. Two of them are glmmTMB's.
of_response <- function(options) names(options) %in% c(rownames(response_schema()), "ziformula", "dispformula")

# Turns arguments into flags: max_iterations = 5 is --max-iterations 5.
flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("Every further argument needs a name, such as method = \"ep\".")
  }
  as.character(unlist(Map(flag, chartr("._", "--", names(options)), options), use.names = FALSE))
}

flag <- function(name, value) {
  # Even an option that asks for nothing is sent, so that an unknown name is refused.
  if (length(value) == 0 || isTRUE(value) || isFALSE(value)) return(paste0("--", name, "=", tolower(unlist(value))))
  if (is.language(value)) value <- deparse1(if (inherits(value, "formula")) value[[length(value)]] else value)
  texts <- vapply(as.list(value), function(item) paste(as_text(item), collapse = ","), "")
  if (!is.null(names(value))) texts <- paste0(names(value), "=", texts)
  c(rbind(paste0("--", name), texts))
}
