"""Small imitations of the tables that people download, and what each must give.

A case is the table, the labels of the trees, and the taxonomy that they are to meet.
"""

FELIDS = "((Felis catus)Felis,(Lynx lynx)Lynx)Felidae"
DUCKS = "(((Anas acuta,(Anas crecca nimia)Anas crecca)Anas)Anatidae)Anseriformes"
ROSES = "(((Rosa canina var. alba)Rosa canina)Rosa,(Prunus persica)Prunus)Rosaceae"

CHECKLISTS = {
    "Samples and their species": (
        "sample,species\ns1,Felis catus\ns2,Felis catus\ns3,Lynx lynx\n",
        "s1 s3",
        "(((s1,s2)Felis catus)Felis,((s3)Lynx lynx)Lynx)",
    ),
    "USDA PLANTS, with a column of flags": (
        """\
Symbol,Scientific Name with Author,Native,Family
ROCA3,Rosa canina L.,FALSE,Rosaceae
PRPE3,Prunus persica (L.) Batsch,FALSE,Rosaceae
""",
        "Rosa_canina",
        "((Rosa canina)Rosa,(Prunus persica)Prunus)Rosaceae",
    ),
    "Mammal Diversity Database": (
        """\
sciName,id,phylosort,mainCommonName,subclass,magnorder,order,family,subfamily,tribe,genus,\
subgenus,specificEpithet,authoritySpeciesAuthor,subspecies,biogeographicRealm,iucnStatus,MSW3_sciName
Felis_catus,1005,27,Domestic Cat,Theria,NA,CARNIVORA,FELIDAE,NA,NA,Felis,NA,catus,Linnaeus,NA,NA,\
NE,Felis_catus
Lynx_lynx,1006,27,Eurasian Lynx,Theria,NA,CARNIVORA,FELIDAE,NA,INCERTAE SEDIS,Lynx,NA,lynx,\
Linnaeus,_L. l. lynx_ (L.)|_L. l. dinniki_ Satunin,Palearctic,LC,Felis_lynx
""",
        "Felis_catus Felis_lynx",
        "((((Felis catus)Felis,(Lynx lynx)Lynx)FELIDAE)CARNIVORA)Theria",
    ),
    "IOC master list": (
        """\
IOC World Bird List,,,,,,,
Parvclass,Order,Family (Scientific),Family (English),Genus,Species (Scientific),Subspecies,\
Species (English)
,Anseriformes,,,,,,
,,Anatidae,"Ducks, Geese",,,,
,,,,Anas,,,
,,,,,acuta,,Northern Pintail
,,,,,crecca,,Eurasian Teal
,,,,,,nimia,
""",
        "Anas_acuta",
        DUCKS,
    ),
    "IOC life list": (
        """\
Seq.,Rank,Extinct,English name,Scientific Name
1,ORDER,,,ORDER Anseriformes
2,Family,,Ducks,Family Anatidae
3,Genus,,,Anas
4,Species,,Northern Pintail,Anas acuta
5,Species,,Eurasian Teal,Anas crecca
6,ssp,,,Anas crecca nimia
""",
        "Anas_acuta",
        DUCKS,
    ),
    "AviList": (
        """\
Sequence,Taxon_rank,Order,Family,Family_English_name,Scientific_name,Authority,\
English_name_AviList,AvibaseID,Protonym
1,order,Anseriformes,,,Anseriformes,,,,
2,family,Anseriformes,Anatidae,Ducks,Anatidae,,,,
3,genus,Anseriformes,Anatidae,Ducks,Anas,"Linnaeus, C, 1758",,,Anas
4,species,Anseriformes,Anatidae,Ducks,Anas acuta,"Linnaeus, C, 1758",Pintail,avibase-1,Anas acuta
5,species,Anseriformes,Anatidae,Ducks,Anas crecca,"Linnaeus, C, 1758",Teal,avibase-2,Anas Crecca
6,subspecies,Anseriformes,Anatidae,Ducks,Anas crecca nimia,"Friedmann, H, 1948",,avibase-3,
""",
        "Anas_acuta",
        DUCKS,
    ),
    "AVONET": (
        """\
Species1,Family1,Order1,Mass,Habitat,Trophic.Level,Realm
Felis catus,Felidae,Carnivora,4.1,Human Modified,Carnivore,Palearctic
Lynx lynx,Felidae,Carnivora,20,Forest,Carnivore,Palearctic
""",
        "Felis_catus",
        f"({FELIDS})Carnivora",
    ),
    "Reptile Database": (
        """\
type_species,Species,Author,Subspecies,order,Family,change,sp_id
x,Naja naja,"(LINNAEUS, 1758)",,Serpentes,Elapidae,,7
,Naja haje,"(LINNAEUS, 1758)","Naja haje haje (LINNAEUS 1758)
Naja haje legionis VALVERDE 1989",Serpentes,Elapidae,,8
""",
        "Naja_naja",
        "(((Naja naja,Naja haje)Naja)Elapidae)Serpentes",
    ),
    "AmphibiaWeb": (
        """\
order\tfamily\tsubfamily\tgenus\tsubgenus\tspecies\tcommon_name\tsynonymies\taweb_uid
Anura\tRanidae\t\tRana\tAquarana\tcatesbeiana\tBullfrog\tLithobates catesbeianus,Rana mugiens\t4999
Anura\tRanidae\t\tRana\t\ttemporaria\tCommon Frog\t\t5168
""",
        "Rana_mugiens",
        "((((Rana catesbeiana)Aquarana,Rana temporaria)Rana)Ranidae)Anura",
    ),
    "FishBase": (
        """\
"","SpecCode","Species","Genus","Subfamily","Family","Order","Class","SuperClass"
"1",2,"Salmo trutta","Salmo",NA,"Salmonidae","Salmoniformes","Teleostei",NA
"2",3,"Ambassis nalua","Ambassis",NA,"Ambassidae","Ovalentaria/misc","Teleostei",NA
""",
        "Salmo_trutta",
        "((((Salmo trutta)Salmo)Salmonidae)Salmoniformes,"
        "(((Ambassis nalua)Ambassis)Ambassidae)Ovalentaria/misc)Teleostei",
    ),
    "WCVP": (
        """\
plant_name_id|taxon_rank|taxon_status|family|genus|species|infraspecific_rank|infraspecies|\
taxon_name|taxon_authors|accepted_plant_name_id|parent_plant_name_id
1|Genus|Accepted|Rosaceae|Rosa||||Rosa|L.|1|
2|Species|Accepted|Rosaceae|Rosa|canina|||Rosa canina|L.|2|1
3|Variety|Accepted|Rosaceae|Rosa|canina|var.|alba|Rosa canina var. alba|Bak.|3|2
4|Genus|Accepted|Rosaceae|Prunus||||Prunus|L.|4|
5|Species|Accepted|Rosaceae|Prunus|persica|||Prunus persica|(L.) Batsch|5|4
6|Species|Illegitimate|Rosaceae|Persica|vulgaris|||Persica vulgaris|Mill.|5|
7|Species|Orthographic|Rosaceae|Rosa|cannina|||Rosa cannina|L.|2|
8|Species|Misapplied|Rosaceae|Rosa|gallica|||Rosa gallica|auct.|2|
9|Species|Unplaced|Rosaceae|Rosa|dubia|||Rosa dubia|Wibel||
""",
        "Persica_vulgaris",
        ROSES,
    ),
    "The Plant List": (
        """\
ID,Major group,Family,Genus,Species,Infraspecific rank,Infraspecific epithet,Authorship,\
Taxonomic status in TPL,Accepted ID
rjp-1,A,Rosaceae,Rosa,canina,,,L.,Accepted,
rjp-2,A,Rosaceae,Rosa,canina,var.,alba,Bak.,Accepted,
rjp-3,A,Rosaceae,Amygdalus,persica,,,L.,Synonym,rjp-4
rjp-4,A,Rosaceae,Prunus,persica,,,(L.) Batsch,Accepted,
""",
        "Amygdalus_persica",
        ROSES.replace("var. ", ""),
    ),
    "World Flora Online": (
        """\
taxonID\tscientificName\ttaxonRank\tparentNameUsageID\tscientificNameAuthorship\tfamily\tgenus\t\
specificEpithet\ttaxonomicStatus\tacceptedNameUsageID
wfo-7\tRosaceae\tfamily\twfo-9\tJuss.\tRosaceae\t\t\tAccepted\t
wfo-1\tRosa\tgenus\twfo-7\tL.\tRosaceae\tRosa\t\tAccepted\t
wfo-2\tRosa canina\tspecies\twfo-1\tL.\tRosaceae\tRosa\tcanina\tAccepted\t
wfo-3\tRosa canina var. alba\tvariety\twfo-2\tBak.\tRosaceae\tRosa\tcanina\tAccepted\t
wfo-4\tPrunus persica\tspecies\t\tBatsch\tRosaceae\tPrunus\tpersica\tUnchecked\t
wfo-5\tPersica vulgaris\tspecies\t\tMill.\tRosaceae\tPersica\tvulgaris\tSynonym\twfo-4
""",
        "Persica_vulgaris",
        ROSES,
    ),
    "GBIF species list": (
        """\
taxonKey\tscientificName\tacceptedTaxonKey\tacceptedScientificName\tnumberOfOccurrences\ttaxonRank\t\
taxonomicStatus\tfamily\tfamilyKey\tgenus\tgenusKey\tspecies\tspeciesKey
11\tFelis catus Linnaeus, 1758\t11\tFelis catus Linnaeus, 1758\t9\tSPECIES\tACCEPTED\tFelidae\t1\t\
Felis\t2\tFelis catus\t11
12\tFelis lynx Linnaeus, 1758\t13\tLynx lynx (Linnaeus, 1758)\t2\tSPECIES\tSYNONYM\tFelidae\t1\t\
Lynx\t3\tLynx lynx\t13
1\tFelidae\t1\tFelidae\t5\tFAMILY\tACCEPTED\tFelidae\t1\t\t\t\t
""",
        "Felis_lynx",
        FELIDS,
    ),
    "GBIF occurrences": (
        """\
gbifID\tfamily\tgenus\tspecies\ttaxonRank\tscientificName\tcountryCode\ttaxonKey\tcatalogNumber
901\tFelidae\tFelis\tFelis catus\tSPECIES\tFelis catus Linnaeus, 1758\tKE\t11\tM1
902\tFelidae\tFelis\tFelis catus\tSPECIES\tFelis catus Linnaeus, 1758\tKE\t11\tM2
903\tFelidae\tLynx\tLynx lynx\tSPECIES\tLynx lynx (Linnaeus, 1758)\tSE\t13\tM3
""",
        "M1 M3",
        "(((M1,M2)Felis catus)Felis,((M3)Lynx lynx)Lynx)Felidae",
    ),
    "Catalogue of Life": (
        """\
dwc:taxonID\tdwc:parentNameUsageID\tdwc:taxonomicStatus\tdwc:taxonRank\tdwc:scientificName
A\t\taccepted\tfamily\tFelidae
B\tA\taccepted\tsubfamily\tNot assigned
C\tB\taccepted\tgenus\tFelis Linnaeus, 1758
D\tC\taccepted\tspecies\tFelis catus Linnaeus, 1758
E\tB\taccepted\tgenus\tLynx Kerr, 1792
F\tE\taccepted\tspecies\tLynx lynx (Linnaeus, 1758)
""",
        "Felis_catus",
        FELIDS,
    ),
    "ITIS": (
        """\
tsn,complete_name,name_usage,parent_tsn,rank_id,tsn_accepted
180580,Felidae,valid,180539,140,
180586,Felis,valid,180580,180,
183798,Felis catus,valid,180586,220,
180581,Lynx,valid,180580,180,
180584,Lynx lynx,valid,180581,220,
180583,Felis lynx,invalid,0,220,180584
""",
        "Felis_lynx",
        FELIDS,
    ),
    "WoRMS match": (
        """\
ScientificName,AphiaID,Match type,Taxon status,AphiaID_accepted,ScientificName_accepted,Family,\
Genus,Species
Felis catus,1,exact,accepted,1,Felis catus,Felidae,Felis,catus
Felis lynx,2,exact,superseded combination,3,Lynx lynx,Felidae,Felis,lynx
Felis nuda,4,exact,nomen nudum,4,Felis nuda,Felidae,Felis,nuda
""",
        "Felis_lynx",
        FELIDS,
    ),
    "Paleobiology Database": (
        """\
taxon_no,taxon_rank,taxon_name,difference,accepted_no,accepted_name,parent_no,parent_name
1,family,Felidae,,1,Felidae,9,Feloidea
2,genus,Felis,,2,Felis,1,Felidae
3,species,Felis catus,,3,Felis catus,2,Felis
4,genus,Lynx,,4,Lynx,1,Felidae
5,species,Lynx lynx,,5,Lynx lynx,4,Lynx
6,species,Felis lynx,recombined as,5,Lynx lynx,2,Felis
""",
        "Felis_lynx",
        FELIDS,
    ),
    "BOLD": (
        """\
processid\tsampleid\trecordID\tbin_uri\tfamily_taxID\tfamily_name\tgenus_taxID\tgenus_name\t\
species_taxID\tspecies_name\tcountry
ABC1-09\tS 1\t71\tBOLD:AA1\t5\tFelidae\t6\tFelis\t7\tFelis catus\tKenya
ABC2-09\tS 2\t72\tBOLD:AA2\t5\tFelidae\t8\tLynx\t\t\tCanada
""",
        "ABC1-09",
        "(((ABC1-09)Felis catus)Felis,(ABC2-09)Lynx)Felidae",
    ),
    "SILVA": (
        """\
primaryAccession\tstart\tstop\tpath\torganism_name\ttaxid
A1\t1\t1500\tBacteria;Vibrionaceae;Vibrio;\tVibrio cholerae\t9
A2\t1\t1480\tBacteria;Vibrionaceae;uncultured;\tuncultured bacterium\t8
A3\t1\t1480\tBacteria;Unknown Family;Hafnia;\tHafnia alvei\t7
""",
        "A1",
        "(((A1)Vibrio,A2)Vibrionaceae,(A3)Hafnia)Bacteria",
    ),
    "GTDB, for trees of species": (
        "RS_GCF_1.1\td__B;g__Vibrio;s__Vibrio lactis\nRS_GCF_2.1\td__B;g__Hafnia;s__Hafnia alvei\n",
        "Vibrio_lactis",
        "((s__Vibrio lactis)g__Vibrio,(s__Hafnia alvei)g__Hafnia)d__B",
    ),
    "PR2": (
        "a\tEukaryota;Syndiniales;Syndiniales_X;Syndiniales_XX;Syndiniales_XX_sp.\n"
        "b\tEukaryota;Syndiniales;Syndiniales_X;Amoebophrya\n",
        "a",
        "(((b)Amoebophrya,a)Syndiniales)Eukaryota",
    ),
    "mothur": (
        "OTU\tSize\tTaxonomy\nOtu1\t9\tB(100);Bacilli(99);Bacilli_or(99);Bacilli_fa(99);\n"
        "Otu2\t7\tB(100);Bacilli(99);Bacilli_unclassified(80);\n",
        "Otu1",
        "((Otu1,Otu2)Bacilli)B",
    ),
    "phyloseq with numbered ranks": (
        '"","Rank1","Rank2","Rank3"\n"17","k__B","g__Vibrio","s__lactis"\n"5","k__B","g__","s__"\n',
        "17",
        "(((17)s__Vibrio lactis)g__Vibrio,5)k__B",
    ),
    "DADA2, with sequences for ids": (
        '"Kingdom"\t"Genus"\t"Species"\n"ACGT"\t"Bacteria"\t"Vibrio"\t"lactis"\n'
        '"TTGA"\t"Bacteria"\tNA\tNA\n"GGCA"\tNA\tNA\tNA\n',
        "ACGT",
        "((((ACGT)Vibrio lactis)Vibrio,TTGA)Bacteria,GGCA)",
    ),
    "RDP classifier": (
        "s1\t\tBacteria\tdomain\t1.0\tBacilli\tclass\t0.9\tBacillaceae\tfamily\t0.9\n"
        "s2\t-\tBacteria\tdomain\t1.0\tClostridia\tclass\t1.0\tLachnospiraceae\tfamily\t1.0\n",
        "s1",
        "(((s1)Bacillaceae)Bacilli,((s2)Lachnospiraceae)Clostridia)Bacteria",
    ),
    "UTAX": (
        "A1;tax=d:Fungi,g:Fusarium;\nA2;tax=d:Fungi,g:Russula;\n",
        "A1",
        "((A1)Fusarium,(A2)Russula)Fungi",
    ),
    "V.PhyloMaker": (
        """\
species,genus,family,species.relative,genus.relative
Felis catus,Felis,Felidae,Lynx lynx,
Lynx lynx,,Felidae,,Felis
""",
        "Felis_catus",
        FELIDS,
    ),
    "taxize tax_name": (
        '"db","query","genus","family"\n"ncbi","Felis catus","Felis","Felidae"\n'
        '"ncbi","Lynx lynx","Lynx","Felidae"\n',
        "Felis_catus",
        FELIDS,
    ),
    "taxize classification": (
        """\
name,rank,id,query
Eutheria,clade,1,Felis catus
Felidae,family,2,Felis catus
Felis,genus,3,Felis catus
Felis catus,species,4,Felis catus
Eutheria,clade,1,Mus musculus
Glires,clade,5,Mus musculus
Mus,genus,6,Mus musculus
Mus musculus,species,7,Mus musculus
""",
        "Felis_catus",
        "(((Felis catus)Felis)Felidae,((Mus musculus)Mus)Glires)Eutheria",
    ),
    "TextTree": (
        """\
Felidae Fischer, 1817 [family]
  Felis Linnaeus, 1758 [genus]
    Felis catus Linnaeus, 1758 [species] {ID=3}
  Lynx [genus] # a remark
    Lynx lynx (Linnaeus, 1758) [species]
      =Felis lynx Linnaeus, 1758 [species]
""",
        "Felis_lynx",
        FELIDS,
    ),
    "an indented list": (
        "Felidae\n\tFelis\n\t\tFelis catus\n\tLynx\n\t\tLynx lynx\n",
        "Felis_catus",
        FELIDS,
    ),
    "taxonkit": (
        "562\tBacteria;Escherichia coli\n1423\tBacteria;Bacillus subtilis\n",
        "Bacteria",
        "(Escherichia coli,Bacillus subtilis)Bacteria",
    ),
    "a column that says which names are valid": (
        "Species,Family,Valid\nFelis catus,Felidae,yes\nFelis lynx,Felidae,no\n"
        "Lynx lynx,Felidae,yes\n",
        "Felis_catus",
        FELIDS,
    ),
    "no header": ("Felidae,Felis,Felis catus\nFelidae,Lynx,Lynx lynx\n", "Felis_catus", FELIDS),
    "no header, and epithets": ("Felidae\tFelis\tcatus\nFelidae\tLynx\tlynx\n", "Felis", FELIDS),
    "headings in another language": (
        "Laji;Heimo;Paino\nFelis catus;Felidae;4,1\nLynx lynx;Felidae;20\n",
        "Felis_catus",
        FELIDS,
    ),
    "genera and families with no header": (
        "Acer\tSapindaceae\nAesculus\tSapindaceae\n",
        "Acer",
        "(Acer,Aesculus)Sapindaceae",
    ),
}

OAKS = "((Quercus alba)Quercus)Fagaceae,((Alnus incana,Alnus glutinosa)Alnus)Betulaceae"
RODS = "((Escherichia coli,Escherichia albertii)Escherichia,Bacillus subtilis)Bacteria"
FISH = "((Salmo salar,Salmo trutta)Salmo,(Esox lucius)Esox)Eukaryota"
FROGS = "((Rana aurora)Rana,((Bufo bufo ssp. minor)Bufo bufo)Bufo)Anura"


def kraken(row):
    taxa = [
        ("U", "no rank", 0, "unclassified"),
        ("D", "superkingdom", 2, "Bacteria"),
        ("G", "genus", 561, "  Escherichia"),
        ("S", "species", 562, "    Escherichia coli"),
        ("S", "species", 208962, "    Escherichia albertii"),
        ("S", "species", 1423, "  Bacillus subtilis"),
    ]
    return "".join(row.format(*taxon) + "\n" for taxon in taxa)


def midori(row, mark=";", prefixes=("",) * 4):
    fish = [("Salmo_8028", "Salmo salar_8030"), ("Salmo_8028", "Salmo trutta_8032")]
    fish.append(("Esox_8009", "Esox lucius_8010"))
    lineages = (("Eukaryota_2759", f"family_{genus}", genus, species) for genus, species in fish)
    return "".join(
        row.format(f"AB{at}.1.<1.>650", mark.join(map(str.__add__, prefixes, lineage))) + "\n"
        for at, lineage in enumerate(lineages)
    )


def itis(*rows):
    """As it is downloaded: 26 columns, and no header."""
    row = "{0}||{1}||{2}|{3}|{4}||||{5}||TWG|||0|1996-06-13|{6}|0|0|5|220|2009|No|{5}|\n"
    return "".join(row.format(*text.split(",")) for text in rows)


#: What programs write, each in its own layout and in like ones.
CHECKLISTS |= {
    "Kraken": (kraken(" 95.00\t950\t0\t{0}\t{2}\t{3}"), "Escherichia_coli", RODS),
    "Kraken, with minimizers": (kraken("  5.00\t9\t0\t70\t7\t{0}\t{2}\t{3}"), "Bacteria", RODS),
    "Kraken, from a spreadsheet": (kraken('95;9.5E+02;0;"{0}";{2};"{3}"'), "Bacteria", RODS),
    "KrakenUniq": (
        "# KrakenUniq v1\n\n%\treads\ttaxReads\tkmers\tdup\tcov\ttaxID\trank\ttaxName\n"
        + kraken("9.5\t950\t0\t70\t1.1\t3e-05\t{2}\t{1}\t{3}"),
        "Bacteria",
        RODS,
    ),
    "MIDORI for mothur": (midori("{}\t{};"), "Salmo_salar", FISH),
    "MIDORI for BLAST": (midori(">{}###{}"), "Salmo_salar", FISH),
    "MIDORI for RDP": (midori(">{}\t{}"), "Salmo_salar", FISH),
    "MIDORI for SINTAX": (midori(">{};tax={};", ",", ["k:", "f:", "g:", "s:"]), "Esox", FISH),
    "MIDORI in columns": (
        "ASV,Kingdom,Family,Genus,Species\n" + midori("{},{}", ","),
        "Esox",
        FISH,
    ),
    "MIDORI for QIIME": (
        midori("{}\t{}", "; ", ["k__", "f__", "g__", "s__"]),
        "Salmo_salar",
        "((s__Salmo salar,s__Salmo trutta)g__Salmo,(s__Esox lucius)g__Esox)k__Eukaryota",
    ),
    "numbered clades": (
        "tip,clade,subclade\na,Clade_1,Group_1\nb,Clade_1,Group_2\nc,Clade_2,Group_3\n",
        "a",
        "(((a)Group_1,(b)Group_2)Clade_1,((c)Group_3)Clade_2)",
    ),
    "UNITE": (
        ">Russula_emetica|AB1|SH1.10FU|reps|k__Fungi;g__Russula;s__Russula_emetica\n"
        ">Russula_sp|AB2|SH2.10FU|refs|k__Fungi;g__Russula;s__Russula_sp\n",
        "SH1.10FU",
        "(((SH1.10FU)s__Russula_emetica,SH2.10FU)g__Russula)k__Fungi",
    ),
    **{
        f"UNITE {layout}": (
            "".join(
                row.format(x, "k__Fungi;g__Russula;s__Russula_" + x) for x in ("rosea", "vesca")
            ),
            "Russula_rosea",
            "((s__Russula_rosea,s__Russula_vesca)g__Russula)k__Fungi",
        )
        for layout, row in {
            "with sequences": ">Russula|A{}|SH1.10FU|reps|{};sh__SH1.10FU\nACGTACGTAC\n",
            "with a label at the end": ">A{}|{}|SH1.10FU\n",
            "in hits": "otu_{}\tRussula|AB1|SH1.10FU|reps|{}\n",
        }.items()
    },
    "the titles of SILVA's sequences": (
        ">A1.1.1500 Bacteria;Vibrio;Vibrio cholerae\n>A2.1.1480 Bacteria;Hafnia;Hafnia alvei\n",
        "A1.1.1500",
        "(((A1.1.1500)Vibrio cholerae)Vibrio,((A2.1.1480)Hafnia alvei)Hafnia)Bacteria",
    ),
    "ITIS, with names in parts": (
        "tsn|unit_name1|unit_name2|unit_ind3|unit_name3|name_usage|parent_tsn\n"
        "1|Anura||||valid|0\n2|Rana||||valid|1\n3|Rana|aurora|||valid|2\n4|Bufo||||valid|1\n"
        "5|Bufo|bufo|||valid|4\n6|Bufo|bufo|ssp.|minor|valid|5\n7|Rana|bufo|||invalid|2\n",
        "Rana_aurora",
        FROGS,
    ),
    "ITIS's taxonomic_units": (
        itis(
            *("1,Anura,,,,valid,0", "2,Rana,,,,valid,1", "3,Rana,aurora,,,valid,2"),
            *("4,Bufo,,,,valid,1", "5,Bufo,bufo,,,valid,4", "6,Bufo,bufo,ssp.,minor,valid,5"),
            "7,Rana,bufo,,,invalid,0",
        ),
        "Rana_aurora",
        FROGS,
    ),
    "Paleobiology Database, with first numbers": (
        """\
"Data Provider","The Paleobiology Database"
"Parameters:"
"","taxon_name","Felidae"
"Records:"
orig_no,taxon_no,record_type,flags,taxon_rank,taxon_name,difference,accepted_no,parent_no
txn:1,var:11,txn,B,family,Felidae,,txn:1,txn:9
txn:2,var:12,txn,,genus,Felis,,var:12,txn:1
txn:3,var:3,txn,,species,Felis catus,,var:3,txn:2
txn:4,var:4,txn,,genus,Lynx,,var:4,txn:1
txn:5,var:15,txn,,species,Lynx lynx,,var:15,txn:4
txn:5,var:5,txn,V,species,Felis lynx,recombined as,var:15,txn:4
""",
        "Felis_lynx",
        FELIDS,
    ),
    "TNRS": (
        """\
ID,Name_submitted,Overall_score,Name_matched,Name_matched_rank,Canonical_author,\
Name_matched_accepted_family,Genus_submitted,Genus_matched,Specific_epithet_submitted,\
Specific_epithet_matched,Family_submitted,Family_matched,Taxonomic_status,Accepted_name,\
Accepted_species,Accepted_name_author,Accepted_name_id,Accepted_family,Source
1,Qercus alba,0.9,Quercus alba,species,L.,Fagaceae,Qercus,Quercus,alba,alba,,,Accepted,\
Quercus alba,Quercus alba,L.,71,Fagaceae,wfo
2,Betula glutinosa,1,Betula glutinosa,species,Lam.,Betulaceae,Betula,Betula,glutinosa,glutinosa,\
Corylaceae,Corylaceae,Synonym,Alnus glutinosa,Alnus glutinosa,(L.) Gaertn.,72,Betulaceae,wfo
3,Alnus incana,1,Alnus incana,species,(L.) Moench,Betulaceae,Alnus,Alnus,incana,incana,,,\
Accepted,Alnus incana,Alnus incana,(L.) Moench,73,Betulaceae,wfo
4,Xus yus,,[No match found],,,,Xus,,yus,,,,,,,,,,
""",
        "Qercus_alba Betula_glutinosa",
        f"({OAKS})",
    ),
    "a checked list, with a genus under any heading": (
        "Checked,Stem,Status,Accepted name,Family\nQuercus alba,Quercus,accepted,,Fagaceae\n"
        "Alnus incana,Alnus,accepted,,Betulaceae\n"
        "Betula glutinosa,Betula,synonym,Alnus glutinosa,Betulaceae\n",
        "Betula_glutinosa",
        f"({OAKS})",
    ),
    "GBIF's name matching": (
        """\
usageKey,acceptedUsageKey,scientificName,canonicalName,rank,status,matchType,family,genus,species,\
synonym,verbatim_name
11,NA,"Felis catus Linnaeus, 1758",Felis catus,SPECIES,ACCEPTED,FUZZY,Felidae,Felis,Felis catus,\
FALSE,Felis cattus
12,13,"Felis lynx Linnaeus, 1758",Felis lynx,SPECIES,SYNONYM,EXACT,Felidae,Lynx,Lynx lynx,TRUE,\
Felis lynx
2,NA,"Felis Linnaeus, 1758",Felis,GENUS,ACCEPTED,HIGHERRANK,Felidae,Felis,NA,FALSE,Felis nova
NA,NA,NA,NA,NA,NA,NONE,NA,NA,NA,FALSE,Xus yus
""",
        "Felis_lynx Felis_cattus",
        FELIDS,
    ),
    "a search of GBIF": (
        "key,parentKey,acceptedKey,canonicalName,taxonomicStatus,family,genus,species\n"
        "11,2,NA,Felis catus,ACCEPTED,Felidae,Felis,Felis catus\n"
        "12,3,13,Felis lynx,SYNONYM,Felidae,Lynx,Lynx lynx\n",
        "Felis_lynx",
        FELIDS,
    ),
    "BirdTree": (
        """\
Scientific,TipLabel,PatchClade,Clade,BLFamilyLatin,IOCOrder,PassNonPass
Pica pica,Pica_pica,Corvoidea,Corvoidea,Corvidae,PASSERIFORMES,Passeriformes
Parus major,Parus_major,Passerida,Passerida,Paridae,PASSERIFORMES,Passeriformes
Anas acuta,Anas_acuta,Basal,Basal,Anatidae,ANSERIFORMES,Nonpasseriformes
Crax rubra,Crax_rubra,Basal,Basal,Cracidae,GALLIFORMES,Nonpasseriformes
""",
        "Pica_pica",
        "((((Pica pica)Pica)Corvidae,((Parus major)Parus)Paridae)PASSERIFORMES,"
        "(((Anas acuta)Anas)Anatidae)ANSERIFORMES,(((Crax rubra)Crax)Cracidae)GALLIFORMES)",
    ),
    "ICTV": (
        """\
Sort,Realm,Subrealm,Family,Subfamily,Genus,Subgenus,Species,Genome,Last Change
1,Riboviria,,Betaflexiviridae,,Carlavirus,,Carlavirus misolani,ssRNA(+),Renamed
2,Riboviria,,Betaflexiviridae,,,,Banana mild mosaic virus,ssRNA(+),Moved
3,Riboviria,,Betaflexiviridae,,,,Banana virus X,ssRNA(+),Moved
4,Riboviria,,Betaflexiviridae,,,,Banana mottle agent,ssRNA(+),Moved
""",
        "Carlavirus_misolani",
        "(((Carlavirus misolani)Carlavirus,Banana mild mosaic virus,Banana virus X,"
        "Banana mottle agent)Betaflexiviridae)Riboviria",
    ),
    "names that do not begin with a plain genus": (
        "family,species\nFidae,Poa.annua\nFidae,Poa.alpina\nFidae,Candidatus Aus bus\n"
        "Fidae,[Aus] cus\nFidae,× Aus dus\n",
        "Poa.annua",
        "((Poa.annua,Poa.alpina)Poa,(Candidatus Aus bus,[Aus] cus,× Aus dus)Aus)Fidae",
    ),
    **{
        f"no header, and labels such as {label}1": (
            f"{label}1,Bacteria,Bacillaceae,Bacillus\n{label}2,Bacteria,Vibrionaceae,Vibrio\n",
            f"{label}1",
            f"((({label}1)Bacillus)Bacillaceae,(({label}2)Vibrio)Vibrionaceae)Bacteria",
        )
        for label in ("OTU", "ASV_", "sp", "Taxon", "Rank")
    },
}

FUNGI = "(((Amanita caesarea)Amanita,(Lepiota cristata)Lepiota)Agaricales)Eukaryota"
TITLES = {
    "PR2's titles": ">AB{n}.1.1709_U|18S|nucleus||Eukaryota|unclassified|Agaricales|{g}|{g} {s}",
    "bars after a bare accession": "AB{n}|Eukaryota|Agaricales|{g}|{g} {s}",
    "UNITE's titles with no prefixes": "{g}_{s}|AB{n}|SH{n}|refs|Eukaryota;Agaricales;{g};{g} {s}",
    "DADA2's titles": ">Eukaryota;Agaricales;{g};{g} {s};\nACGT",
    "MIDORI's titles with ranks": ">AB{n}.1.<1.>658###superkingdom_Eukaryota_2759;"
    "order_Agaricales_5338;genus_{g}_4{n};species_{g} {s}_9{n}\nACGT",
}
for name, title in TITLES.items():
    rows = (1, "Amanita", "caesarea"), (2, "Lepiota", "cristata")
    text = "".join(title.format(n=n, g=g, s=s) + "\n" for n, g, s in rows)
    CHECKLISTS[name] = (text, "Amanita_caesarea", FUNGI)

CHECKLISTS["the Paleobiology Database's compact headings"] = (
    """\
oid,rnk,nam,tdf,acc,acn,par
txn:1,9,Felidae,,,,txn:77
txn:2,5,Felis,,,,txn:1
txn:3,3,Felis catus,,,,txn:2
txn:4,5,Lynx,,,,txn:1
txn:5,3,Lynx lynx,,,,txn:4
txn:6,3,Lynx borealis,subjective synonym of,txn:5,Lynx lynx,txn:4
""",
    "Lynx_borealis",
    FELIDS,
)
CHECKLISTS["ICTV, with a family in no realm"] = (
    "Realm,Family,Genus\nRiboviria,Virgaviridae,Tobamovirus\n,Avsunviroidae,Avsunviroid\n",
    "Tobamovirus",
    "(((Tobamovirus)Virgaviridae)Riboviria,(Avsunviroid)Avsunviroidae)",
)
CHECKLISTS["bars under a header"] = (
    "acc|domain|order|species\nAB1.1|Eukaryota|Agaricales|Amanita caesarea\n"
    "AB2.1|Eukaryota|Agaricales|Lepiota cristata\n",
    "Amanita_caesarea",
    FUNGI,
)
