"""Data flows one way: through the layers in order, and through the folders of each layer."""

import json
import re
from graphlib import CycleError, TopologicalSorter

import pytest

from support.runs import PROJECT

LAYERS = [
    "example",
    "inputs",
    "checks",
    "book",
    "features",
    "fits",
    "scores",
    "projection",
    "answers",
    "studies",
    "reports",
]


@pytest.fixture(scope="module")
def models(example):
    """Each model's (folder, layer, parents), from the manifest. Both trees share folders."""
    manifest = json.loads((example.warehouse.with_name("target") / "manifest.json").read_text())
    return {
        node["name"]: (
            "/".join(node["fqn"][1:-1]),
            node["fqn"][1],
            [parent.split(".")[-1] for parent in node["depends_on"]["nodes"]],
        )
        for node in manifest["nodes"].values()
        if node["resource_type"] == "model"
    }


def backward_edges(models):
    return [
        (name, parent)
        for name, (_, layer, parents) in models.items()
        for parent in parents
        if LAYERS.index(models[parent][1]) > LAYERS.index(layer)
    ]


def folder_order(models):
    reads = {}
    for folder, _, parents in models.values():
        reads.setdefault(folder, set()).update({models[each][0] for each in parents} - {folder})
    return list(TopologicalSorter(reads).static_order())


def ancestors(models, name):
    found, waiting = set(), [name]
    while waiting:
        new = set(models[waiting.pop()][2]) - found
        found |= new
        waiting += new
    return found


def test_the_top_folders_are_the_layers(models):
    assert {layer for _, layer, _ in models.values()} == set(LAYERS)


def test_no_model_reads_a_later_layer(models):
    assert backward_edges(models) == []


def test_no_folders_read_each_other(models):
    assert set(folder_order(models)) == {folder for folder, _, _ in models.values()}


def test_both_rules_catch_an_edge_that_runs_backward(models):
    folder, layer, parents = models["int_payback__populations"]
    wrong = models | {"int_payback__populations": (folder, layer, [*parents, "payback__card_roc"])}
    assert backward_edges(wrong) == [("int_payback__populations", "payback__card_roc")]
    with pytest.raises(CycleError):
        folder_order(wrong)


def test_a_study_of_one_fit_needs_no_other_fit(models):
    fits = {name for name in ancestors(models, "payback__card_validation") if name.endswith("_fit")}
    assert fits == {"int_payback__attribute_fit", "int_payback__card_fit"}


def test_only_the_settings_are_read_from_json():
    paths = [*PROJECT.glob("models/**/*.sql"), *PROJECT.glob("macros/**/*.sql")]
    readers = {path.stem for path in paths if re.search(r"json_\w+\(", path.read_text())}
    assert readers == {"json", "payback__run_settings"}


def test_the_manual_lists_the_layers_in_this_order():
    page = (
        (PROJECT / "docs" / "architecture.md").read_text().split("## Layers")[1].split("\n## ")[0]
    )
    assert re.findall(r"^\| `(\w+)` \|", page, re.MULTILINE) == LAYERS
