# Times the R peers on the inputs in a folder, and prints a line of JSON for each.

suppressPackageStartupMessages({
  library(actuar)
  library(evd, warn.conflicts = FALSE)
})

load_column <- function(name) readBin(file.path(commandArgs(TRUE)[1], name), "double", 1e6)
by_class <- function(name) matrix(load_column(name), ncol = 100, byrow = TRUE)
claims <- load_column("claims")
portfolio <- data.frame(class = 1:10000, by_class("values"), by_class("weights"))

report <- function(work, by, calculate) {
  answer <- calculate()
  times <- replicate(5, 1e3 * system.time(calculate())[["elapsed"]])
  listed <- function(figures) paste(sprintf("%.17g", figures), collapse = ",")
  cat(sprintf('{"work":"%s","by":"%s","times":[%s],"answer":[%s]}\n', work, by, listed(times), listed(answer)))
}

report("total", "actuar", function() {
  severity <- discretize(plnorm(x), 0, 1024, 1 / 64, method = "unbiased", lev = levlnorm(x))
  total <- aggregateDist("recursive", "poisson", severity, lambda = 100, x.scale = 1 / 64, maxit = 1e6, tol = 1e-8)
  c(VaR(total, 0.995), CTE(total, 0.995))
})

# In thousands, as evd's optimiser stops early on amounts of this size.
report("fit", "evd", function() {
  estimate <- fpot(claims / 1000, 25, std.err = FALSE)$estimate
  c(estimate[["shape"]], 1000 * estimate[["scale"]])
})

report("classes", "actuar", function() {
  fit <- cm(~class, portfolio, ratios = 2:101, weights = 102:201)
  c(fit$unbiased[2], fit$unbiased[1], predict(fit)[1])
})
