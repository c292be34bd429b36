"""From the options to a job, by reading every file that they name."""

from __future__ import annotations

from argparse import Namespace

from dendropy_ancestral._files.source import AnyPath
from dendropy_ancestral._flat.tree import FlatTree
from dendropy_ancestral._pipeline.loading import load_trees
from dendropy_ancestral._pipeline.run import Job
from dendropy_ancestral._pipeline.settings import Settings, outgroup_names

_AS_GIVEN = (
    *("internal_labels", "match", "merge_samples", "reroot", "min_support", "placement"),
    *("protect_uncontested", "vote", "burnin", "unplaced", "replicates", "seed"),
)


def named_inputs(options: Namespace) -> list[str]:
    given = vars(options)
    single = [given.get(name) for name in ("taxonomy", "names", "roots", "incertae_sedis", "tips")]
    several = [path for name in ("files", "list", "dates", "graft") for path in given.get(name, ())]
    return [*several, *filter(None, single)]


def read_job(options: Namespace) -> Job:
    """The small files come first, so that a slip in one of them costs no wait."""
    settings = _settings(options)
    settings.check()
    if options.command == "place":
        from dendropy_ancestral._files.trees.streaming import TreeFile

        settings = settings._replace(grafts=load_trees(options.graft))
        job = Job(TreeFile(options.files[0], options.burnin), settings=settings)
    else:
        job = Job(_trees(options), settings=settings)
    if options.taxonomy is None:
        return job
    from dendropy_ancestral._files.checklists.taxonomy_file import load_taxa

    choices = {name: getattr(options, name) for name in ("root", "used_only", "columns")}
    return job._replace(taxa=load_taxa(options.taxonomy, **choices))


def _settings(options: Namespace) -> Settings:
    given = vars(options)
    settings = Settings(**{name: given[name] for name in _AS_GIVEN if name in given})
    settings = settings._replace(outgroups=list(map(outgroup_names, given.get("outgroup", ()))))
    if options.command == "reroot":
        settings = settings._replace(reroot="all" if options.all else "unrooted")
    if options.names is not None:
        from dendropy_ancestral._files.corrections import read_corrections

        settings = settings._replace(names=read_corrections(options.names))
    if given.get("roots") is not None:
        from dendropy_ancestral._files.root_tables import read_roots

        settings = settings._replace(roots=read_roots(options.roots))
    if given.get("incertae_sedis") is not None:
        from dendropy_ancestral._files.name_lists import read_name_list

        settings = settings._replace(incertae_sedis=read_name_list(options.incertae_sedis))
    if given.get("tips") is not None:
        from dendropy_ancestral._files.species_lists import read_species

        settings = settings._replace(tips=read_species(options.tips))
    if given.get("dates"):
        from dendropy_ancestral._files.date_sources import load_dates

        settings = settings._replace(dates=[one for p in options.dates for one in load_dates(p)])
    return settings


def _trees(options: Namespace) -> list[FlatTree]:
    rows: list[tuple[AnyPath, float | None]] = [(path, None) for path in options.files]
    for file in options.list:
        from dendropy_ancestral._files.tree_lists import read_tree_list, read_weighted_list

        if vars(options).get("vote"):
            rows += read_weighted_list(file)
        else:
            rows += [(path, None) for path in read_tree_list(file)]
    return load_trees([path for path, _ in rows], [weight for _, weight in rows])
