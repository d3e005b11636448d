"""Check simil's trees and matrices with DendroPy and Biopython."""
import json
import sys
import xml.etree.ElementTree as ElementTree

import dendropy
from Bio import Phylo
from dendropy.calculate import treecompare


def read(path, taxa):
    return dendropy.Tree.get(path=path, schema="newick", taxon_namespace=taxa, rooting="force-unrooted")


def distance(first, second):
    """Print the normalised Robinson-Foulds distance between two trees."""
    taxa = dendropy.TaxonNamespace()
    trees = [read(path, taxa) for path in (first, second)]
    assert all(len(tree.leaf_nodes()) == len(taxa) for tree in trees), "the leaves differ"
    print(f"{treecompare.symmetric_difference(*trees) / (2 * (len(taxa) - 3)):.3f}")


def missed(found, reference):
    """Print how many of the reference's splits a tree lacks."""
    taxa = dendropy.TaxonNamespace()
    trees = [dendropy.Tree.get(path=path, schema="newick", taxon_namespace=taxa, rooting="force-unrooted", preserve_underscores=True)
             for path in (reference, found)]
    assert all(len(tree.leaf_nodes()) == len(taxa) for tree in trees), "the leaves differ"
    print(treecompare.false_positives_and_negatives(*trees)[1])


def clade(path, members, either=""):
    """Check that a branch parts the members from the rest, apart from those in either."""
    tree = read(path, dendropy.TaxonNamespace())
    judged = {taxon.label for taxon in tree.taxon_namespace} - set(either.split(","))
    sides = [{leaf.taxon.label for leaf in node.leaf_nodes()} & judged for node in tree]
    members = set(members.split(","))
    assert members in sides or judged - members in sides, f"{members} is no clade"


def names(matrix, newick, nexus, *pictures):
    """Check that every file holds the names, and NEXUS the distances, of the JSON matrix."""
    with open(matrix, encoding="utf-8") as file:
        want = json.load(file)
    found = [leaf.taxon.label for leaf in read(newick, dendropy.TaxonNamespace()).leaf_nodes()]
    assert sorted(found) == sorted(want["names"]), found
    # Biopython splits a label at a doubled quote.
    plain = {name for name in want["names"] if "'" not in name and "\\" not in name}
    found = {leaf.name for leaf in Phylo.read(newick, "newick").get_terminals()}
    assert plain <= found, found
    found = [taxon.label for taxon in dendropy.DataSet.get(path=nexus, schema="nexus").taxon_namespaces[0]]
    assert found == want["names"], found
    with open(nexus, encoding="utf-8") as file:
        rows = file.read().split("  MATRIX\n")[1].splitlines()
    for i, row in enumerate(want["matrix"]):
        assert [float(cell) for cell in rows[i].split()[-i - 1:]] == row[:i + 1], rows[i]
    for path in pictures:
        texts = {text.text for text in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")}
        assert set(want["names"]) <= texts, texts


{"distance": distance, "missed": missed, "clade": clade, "names": names}[sys.argv[1]](*sys.argv[2:])
