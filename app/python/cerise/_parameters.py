"""The options of a run as parameters. Generated: cmake --build build --target update_docs"""

from typing import Literal

from cerise._types import Count, Input, Items, Path, Seed


class RunParameters:
    """None leaves a parameter to the library's default."""

    def __init__(
        self,
        *,
        out: Path | None = None,
        overwrite: bool | None = None,
        auto: bool | None = None,
        iterations: Count | None = None,
        max_iterations: Count | None = None,
        center: bool | None = None,
        standardize: bool | None = None,
        columns: Items | None = None,
        exclude: Items | None = None,
        adjust_for: Items | None = None,
        by: str | int | None = None,
        normal_scores: bool | None = None,
        ordinal: Items | None = None,
        tails: Literal["normal", "student"] | None = None,
        lags: Count | None = None,
        subject: str | int | None = None,
        time: str | int | None = None,
        day: str | int | None = None,
        weights: str | int | None = None,
        cluster: str | int | None = None,
        effective_rows: str | int | None = None,
        missing: Literal["refuse", "drop", "impute"] | None = None,
        missing_codes: Items | None = None,
        delta: float | None = None,
        scale: Input | None = None,
        space: Literal["colored", "uncolored", "general"] | None = None,
        prior: str | None = None,
        edge_probability: float | None = None,
        edge_alpha: float | None = None,
        edge_beta: float | None = None,
        vertex_concentration: float | None = None,
        edge_concentration: float | None = None,
        require_edges: Input | None = None,
        forbid_edges: Input | None = None,
        fixed_graph: Input | None = None,
        edge_prior: Input | None = None,
        groups: Input | None = None,
        symmetry: Items | None = None,
        left: Items | None = None,
        right: Items | None = None,
        symmetry_from: Input | None = None,
        sequence: Items | None = None,
        ties: Input | None = None,
        equal: Literal["entries", "partial-correlations"] | None = None,
        chains: Count | None = None,
        warmup: Count | None = None,
        thin: Count | None = None,
        search: bool | None = None,
        temperatures: str | int | None = None,
        moves: Items | None = None,
        start: Input | None = None,
        generators: str | int | None = None,
        threads: Count | None = None,
        checkpoint_every: float | None = None,
        time_limit: float | None = None,
        assume_centered: bool | None = None,
        n_jobs: int | None = None,
        random_state: Seed | None = None,
        progress: bool | None = None,
        verbose: bool | None = None,
    ) -> None:
        self.out = out
        self.overwrite = overwrite
        self.auto = auto
        self.iterations = iterations
        self.max_iterations = max_iterations
        self.center = center
        self.standardize = standardize
        self.columns = columns
        self.exclude = exclude
        self.adjust_for = adjust_for
        self.by = by
        self.normal_scores = normal_scores
        self.ordinal = ordinal
        self.tails = tails
        self.lags = lags
        self.subject = subject
        self.time = time
        self.day = day
        self.weights = weights
        self.cluster = cluster
        self.effective_rows = effective_rows
        self.missing = missing
        self.missing_codes = missing_codes
        self.delta = delta
        self.scale = scale
        self.space = space
        self.prior = prior
        self.edge_probability = edge_probability
        self.edge_alpha = edge_alpha
        self.edge_beta = edge_beta
        self.vertex_concentration = vertex_concentration
        self.edge_concentration = edge_concentration
        self.require_edges = require_edges
        self.forbid_edges = forbid_edges
        self.fixed_graph = fixed_graph
        self.edge_prior = edge_prior
        self.groups = groups
        self.symmetry = symmetry
        self.left = left
        self.right = right
        self.symmetry_from = symmetry_from
        self.sequence = sequence
        self.ties = ties
        self.equal = equal
        self.chains = chains
        self.warmup = warmup
        self.thin = thin
        self.search = search
        self.temperatures = temperatures
        self.moves = moves
        self.start = start
        self.generators = generators
        self.threads = threads
        self.checkpoint_every = checkpoint_every
        self.time_limit = time_limit
        self.assume_centered = assume_centered
        self.n_jobs = n_jobs
        self.random_state = random_state
        self.progress = progress
        self.verbose = verbose
