# DEoptim on the decoupled problem, with kellylab's table. Prints lines of name, nanoseconds and a remark.
# Usage: Rscript deoptim_peer.R trials|target PROBLEM_FILE SECONDS
suppressMessages(library(DEoptim))
arguments <- commandArgs(trailingOnly = TRUE)
seconds <- as.numeric(arguments[3])
words <- strsplit(readLines(arguments[2]), " ")
data <- setNames(lapply(words, function(w) as.numeric(w[-1])), sapply(words, `[`, 1))

n <- length(data$lower)
covariance <- matrix(data$covariance, n)
centre <- unlist(data[paste0("centre", 0:(n - 1))], use.names = FALSE)
tables <- data[paste0("table", 0:(n - 1))]
terms <- max(lengths(tables))
padded <- sapply(tables, function(own) c(rep(0, terms - length(own)), own))
rows <- lapply(seq_len(terms), function(k) unname(padded[k, ]))
lower <- data$lower
spare <- 1 - sum(lower)
p <- data[["p"]]

cost_of <- function(w) {
  t <- sqrt(w) - centre
  value <- 0
  for (row in rows) value <- value * t + row
  (1 - p) * sum(w * (covariance %*% w)) - p * sum(w * value)
}
stopifnot(abs(cost_of(data[["probe"]]) + data$probe_objective) < 1e-12)

rescaled <- function(x) cost_of(lower + spare / (sum(x) + 1e-300) * x)
projected <- function(x) {
  free <- x
  repeat {
    shift <- (sum(free) - spare) / length(free)
    if (all(free > shift)) break
    free <- free[free > shift]
  }
  above <- x - shift
  cost_of(lower + above * (above > 0))
}

solve <- function(cost, ...) {
  suppressWarnings(DEoptim(cost, rep(0, n), rep(1, n), DEoptim.control(trace = FALSE, reltol = 0, CR = 0.9, ...)))
}
nanos <- function(start) 1e9 * as.numeric(Sys.time() - start, units = "secs")

expected_nanos <- function(strategy, size, seeds) {
  goal <- 1e-8 * data$scale - data$bound
  start <- Sys.time()
  reached <- sapply(seeds, function(seed) {
    set.seed(seed)
    solve(projected, NP = size, F = 0.8, strategy = strategy, itermax = 4000 %/% size, VTR = goal)$optim$bestval <= goal
  })
  nanos(start) / sum(reached)
}

if (arguments[1] == "trials") {
  times <- replicate(max(3, 20 * seconds), {
    start <- Sys.time()
    solve(rescaled, NP = 48, F = 0.8, strategy = 1, itermax = 99)
    nanos(start) / 4800
  })
  cat("table,", median(times), ",\n", sep = "")
} else {
  runs <- max(1, round(4 * seconds))
  grid <- expand.grid(strategy = c(1, 2, 3, 6), size = c(8, 16, 32))
  best <- grid[which.min(mapply(expected_nanos, grid$strategy, grid$size, list(seq_len(runs)))), ]
  cat("table+projection,", expected_nanos(best$strategy, best$size, 1000 + seq_len(10 * runs)),
      ",strategy ", best$strategy, " population ", best$size, "\n", sep = "")
}
