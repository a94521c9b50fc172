test_that("a joint model with nothing shared is its parts", {
  formulas <- list(Reaction ~ Days + (1 | Subject), incidence ~ period + (1 | herd))
  joint <- polymix(formulas, list(sleep, cbpp), list(gaussian, poisson))
  apart <- list(lme4::lmer(formulas[[1]], sleep, REML = FALSE), lme4::glmer(formulas[[2]], cbpp, poisson))
  expect_near(unname(fixef(joint)), unname(unlist(lapply(apart, fixef))))
  expect_near(predict(joint, response = "incidence"), predict(apart[[2]]))
})

test_that("further tables are data frames or matrices", {
  plain <- polymix(Reaction ~ Days + (1 | Subject), sleep)
  people <- levels(sleep$Subject)
  kin <- structure(diag(18), dimnames = list(people, people))
  founders <- data.frame(id = people, sire = NA, dam = NA)
  expect_near(logLik(polymix(Reaction ~ Days + (1 | known(Subject, kin)), sleep)), logLik(plain), 1e-7)
  related <- polymix(Reaction ~ Days + (1 | pedigree(Subject, ped)), sleep, with = list(ped = founders))
  expect_near(predict(related, sleep[1:2, ]), predict(plain, sleep[1:2, ]))
  sleep$nobody <- NA_character_
  expect_near(logLik(polymix(Reaction ~ Days + (1 | mm(Subject, nobody)), sleep)), logLik(plain), 1e-7)
  chain <- data.frame(people[-1], people[-18])
  spatial <- suppressWarnings(polymix(Reaction ~ Days + (1 | car(Subject, chain)), sleep))
  expect_equal(polymix_results(spatial)$random$relation, "car")
})

test_that("rank and vam give what the command line gives for a file", {
  set.seed(1)
  games <- subset(expand.grid(home = letters[1:8], away = letters[1:8]), home != away)
  strength <- function(offense, defense) 30 * exp(as.integer(offense) / 8 + sin(2 * as.integer(defense)) / 2)
  games$home_score <- rpois(56, strength(games$home, games$away))
  games$away_score <- rpois(56, strength(games$away, games$home))
  scores <- data.frame(student = 1:100, year = rep(1:2, each = 100), teacher = sample(10, 200, TRUE))
  scores$y <- sin(scores$teacher * scores$year) + rnorm(100) + rnorm(200)
  from_file <- function(command, table, ...) {
    utils::write.csv(table, file <- tempfile(fileext = ".csv"), row.names = FALSE)
    jsonlite::fromJSON(utils::capture.output(polymix_run(c(command, file), json = TRUE, ...)))
  }
  expect_near(polymix_results(polymix_rank(games, wins = "none"))$teams, from_file("rank", games, wins = "none")$teams)
  expect_near(c(logLik(polymix_vam(scores, persistence = "zp"))), from_file("vam", scores, persistence = "zp")$logLik)
})

test_that("compare, the report and model files work", {
  table <- polymix_compare(incidence ~ period + (1 | herd), cbpp, poisson, c("laplace", "agq"))
  fit <- polymix(incidence ~ period + (1 | herd), cbpp, poisson)
  expect_near(table$estimate[table$method == "laplace"][1:4], unname(fixef(fit)))
  expect_match(readLines(polymix_report(fit, tempfile(fileext = ".html"))), "<svg", all = FALSE)
  dir.create(folder <- tempfile())
  utils::write.csv(cbpp, file.path(folder, "cbpp.csv"), row.names = FALSE)
  lines <- c("data = 'cbpp.csv'", "formula = 'incidence ~ factor(period) + (1 | herd)'", "family = 'poisson'")
  writeLines(c("[[response]]", lines), file.path(folder, "model.toml"))
  expect_near(unname(fitted(polymix(file.path(folder, "model.toml")))), unname(fitted(fit)))
})

test_that("a drop-in jar works", {
  skip_if(!all(nzchar(Sys.which(c("javac", "jar")))), "It needs a JDK.")
  folder <- tempfile()
  dir.create(services <- file.path(folder, "classes", "META-INF", "services"), recursive = TRUE)
  writeLines("mine.Counts", file.path(services, "org.polymix.api.spi.Family"))
  writeLines(con = file.path(folder, "Counts.java"), c(
    "package mine; import org.polymix.api.spi.*;",
    "public class Counts extends DensityFamily {",
    "  public Counts() { super(\"counts\", Support.COUNTS); }",
    "  protected LogDensity density(Jet[] own) { return (y, size, eta) -> eta.times(y).minus(eta.exp()); }",
    "}"
  ))
  jars <- file.path(system.file("java", "lib", package = "polymix"), "*")
  processx::run("javac", c("-cp", jars, "-d", "classes", "Counts.java"), wd = folder)
  processx::run("jar", c("--create", "--file", "counts.jar", "-C", "classes", "."), wd = folder)
  fit <- polymix(incidence ~ period + (1 | herd), cbpp, "counts", plugins = folder)
  expect_near(predict(fit), predict(lme4::glmer(incidence ~ period + (1 | herd), cbpp, poisson)))
})
