"""The order of the steps.

    read -> name -> reroot -> match -> collapse -> choose clades -> graft -> date -> cut

Each step has a module beside this one. It takes what it needs, returns what it made, and imports
its folder only when it is asked for, so that the others cost nothing.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from dendropy_ancestral._flat.profile import Profile
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline import doubts, matching, rooting
from dendropy_ancestral._pipeline.run import Job, Run

if TYPE_CHECKING:
    from dendropy_ancestral._engine.attempt import Attempt


def check(job: Job) -> tuple[Run, Attempt]:
    """Whether the inputs are compatible."""
    run, _ = _prepared(job)
    return run, _attempt(run.profile)


def supertree(job: Job) -> tuple[Run, Attempt]:
    """The run has a `tree` if the attempt succeeds."""
    run, names = _prepared(job)
    attempt = _attempt(run.profile)
    if not attempt.succeeded:
        return run, attempt
    forest = attempt.supertree(run.profile.names.spellings, job.settings.placement == "lowest")
    return _finished(run, run.profile.spell(forest), names), attempt


def displays(job: Job) -> bool:
    """Whether the first of two inputs displays the second."""
    from dendropy_ancestral._engine.overlap import displays_tree

    profile = _prepared(job)[0].profile
    larger, smaller = map(profile.forest.subtree, profile.starts)
    return displays_tree(larger, smaller, profile.taxon_count)


def synthesize(job: Job) -> Run:
    """The best tree for inputs that may conflict, with the `findings` on them."""
    from dendropy_ancestral._pipeline.clades import choose_clades

    if job.taxa is not None:  # it alone decides what its names contain
        job = job._replace(settings=job.settings._replace(internal_labels="ignore"))
    if not job.settings.vote:
        doubts.warn_of_posterior(job.trees)
    run, names = _prepared(job)
    findings, rows = choose_clades(run.profile, run.inputs, run.studies, run.matched, job.settings)
    if run.rootings:
        from dendropy_ancestral._rooting.rootings import least_sure_row

        rows += least_sure_row(run.rootings, [tally.kept for tally in findings.tallies])
    run = run.changed(findings=findings, rows=[*run.rows, *rows])
    return _finished(run, findings.tree, names)


def place(job: Job) -> Run:
    """The listed species in the job's trees, which are taken as they are."""
    from dendropy_ancestral._pipeline import placing

    doubts.warn_if_interpreted()
    cut = placing.place(job.trees, job.taxa, job.settings.grafts, job.settings)
    return _begun(job, [cut.backbone]).changed(tree=cut.tree, cut=cut, rows=cut.rows)


def reroot(job: Job) -> tuple[Run, list[FlatTree]]:
    """The inputs with new roots and their own labels."""
    run, names = _named(job, keep_labels=True)
    run, trees = _rooted(run, names)
    return _with_names(run, matching.match_quietly(trees, names, job.settings))


def date(job: Job) -> tuple[Run, list[FlatTree]]:
    """The inputs with ages and their own labels."""
    from dendropy_ancestral._pipeline.dating import date_each

    run, names = _named(job, keep_labels=True)
    run, trees = _with_names(run, matching.match_quietly(names.trees, names, job.settings))
    doubts.warn_of_unrooted(trees)
    results, moved, rows = date_each(trees, names, job.settings)
    run = run.changed(moved_ages=moved, rows=[*run.rows, *rows])
    return run.changed(dated=results[0], tree=results[0].tree), [dated.tree for dated in results]


def _attempt(profile: Profile) -> Attempt:
    from dendropy_ancestral._engine.attempt import Attempt

    return Attempt(profile.forest, profile.taxon_count)


def _prepared(job: Job) -> tuple[Run, matching.Names]:
    """The steps up to the profile. Merged samples depend on the root, so matching follows it."""
    doubts.warn_if_interpreted()
    if job.settings.replicates is not None or job.settings.seed is not None:
        from dendropy_ancestral._pipeline.placing import check_replicates

        check_replicates(job.settings)
    run, names = _named(job)
    run, trees = _rooted(run, names)
    doubts.warn_of_unrooted(trees)
    run, studies = _with_names(run, matching.match(trees, names, job.settings))
    trees, rows = rooting.collapse(studies, job.settings.min_support)
    profile = Profile([*trees, run.matched.taxonomy] if run.matched else trees)
    rows = [*run.rows, *rows, *doubts.rows_of_strangers(profile)]
    return run.changed(studies=studies, profile=profile, rows=rows), names


def _named(job: Job, keep_labels: bool = False) -> tuple[Run, matching.Names]:
    job.settings.check()
    inputs = _with_distinct_ids(job.trees)
    names = matching.read_names(inputs, job.taxa, job.settings, keep_labels)
    return _begun(job, inputs).changed(taxa=names.taxa, rows=names.rows), names


def _begun(job: Job, inputs: list[FlatTree]) -> Run:
    """A run that has only its first fields so far."""
    return Run(inputs, job.taxa, job.settings, job.provenance)  # type: ignore[call-arg]


def _rooted(run: Run, names: matching.Names) -> tuple[Run, list[FlatTree]]:
    trees, rootings, rerooted, rows = rooting.reroot(names, run.settings)
    return run.changed(rootings=rootings, rerooted=rerooted, rows=[*run.rows, *rows]), trees


def _with_names(run: Run, made: matching.Matching) -> tuple[Run, list[FlatTree]]:
    rows = [*run.rows, *made.rows]
    return run.changed(matched=made.matched, name_changes=made.changes, rows=rows), made.trees


def _finished(run: Run, tree: FlatTree, names: matching.Names) -> Run:
    """The run with its tree, which is dated and cut to a list if the user asks for that."""
    run, settings = run.changed(tree=tree), run.settings
    if settings.dates:
        from dendropy_ancestral._pipeline.dating import date_result

        dated, rows = date_result(tree, run.studies, names, run.matched, settings)
        rows = [*run.rows, *rows]
        run = run.changed(tree=dated.tree, dated=dated, moved_ages=dated.moved, rows=rows)
    if settings.tips is not None:
        from dendropy_ancestral._pipeline.placing import cut_result

        cut, rows = cut_result(run.tree, run.studies, names, run.matched, settings)
        run = run.changed(tree=cut.tree, cut=cut, rows=[*run.rows, *rows])
    return run


def _with_distinct_ids(trees: Iterable[FlatTree]) -> list[FlatTree]:
    """Annotations key their sources by id."""
    taken, distinct = set(), []
    for rank, tree in enumerate(trees, 1):
        source_id = tree.source_id or f"tree{rank}"
        while source_id in taken:
            source_id += f"#{rank}"
        taken.add(source_id)
        distinct.append(tree if source_id == tree.source_id else tree.changed(source_id=source_id))
    return distinct
