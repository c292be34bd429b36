"""The works that a methods paragraph may cite, by the words that cite them."""

REFERENCES = {
    "Czech et al. 2017": "Czech L, Huerta-Cepas J, Stamatakis A (2017). A critical review on the "
    "use of support values in tree viewers and bioinformatics toolkits. *Molecular Biology and "
    "Evolution* 34: 1535-1542. doi:10.1093/molbev/msx055",
    "Deng and Fernández-Baca 2017": "Deng Y, Fernández-Baca D (2017). An efficient algorithm for "
    "testing the compatibility of phylogenies with nested taxa. *Algorithms for Molecular "
    "Biology* 12: 7. doi:10.1186/s13015-017-0099-7",
    "Mai et al. 2017": "Mai U, Sayyari E, Mirarab S (2017). Minimum variance rooting of "
    "phylogenetic trees and implications for species tree reconstruction. *PLoS ONE* 12: "
    "e0182238. doi:10.1371/journal.pone.0182238",
    "Redelings and Holder 2017": "Redelings BD, Holder MT (2017). A supertree pipeline for "
    "summarizing phylogenetic and taxonomic information for millions of species. *PeerJ* 5: "
    "e3058. doi:10.7717/peerj.3058",
    "Sanchez Reyes et al. 2024": "Sanchez Reyes LL, McTavish EJ, O'Meara B (2024). DateLife: "
    "leveraging databases and analytical tools to reveal the dated Tree of Life. *Systematic "
    "Biology* 73: 470-485. doi:10.1093/sysbio/syae015",
    "Webb and Donoghue 2005": "Webb CO, Donoghue MJ (2005). Phylomatic: tree assembly for applied "
    "phylogenetics. *Molecular Ecology Notes* 5: 181-183. doi:10.1111/j.1471-8286.2004.00829.x",
    "Webb et al. 2008": "Webb CO, Ackerly DD, Kembel SW (2008). Phylocom: software for the "
    "analysis of phylogenetic community structure and trait evolution. *Bioinformatics* 24: "
    "2098-2100. doi:10.1093/bioinformatics/btn358",
}
