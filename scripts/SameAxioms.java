import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;

/**
 * Usage: SameAxioms ORIGINAL COPY... Prints a line for each copy that says whether the OWL API reads it as the
 * original, and exits with 1 if any differs.
 * SameAxioms --save ORIGINAL COPY writes the copy in Manchester syntax instead. Driven by round_trip.py.
 */
public final class SameAxioms {
    private static final int SHOWN = 3;

    public static void main(String[] paths) throws OWLException {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
        if (paths[0].equals("--save")) {
            OWLOntology ontology = load(paths[1]);
            ManchesterSyntaxDocumentFormat format = new ManchesterSyntaxDocumentFormat();
            format.copyPrefixesFrom(ontology.getFormat().asPrefixOWLDocumentFormat());
            ontology.saveOntology(format, IRI.create(new File(paths[2])));
            return;
        }
        OWLOntology original = load(paths[0]);
        boolean allSame = true;
        for (String path : List.of(paths).subList(1, paths.length)) {
            String name = new File(path).getName();
            Set<String> expected = content(original, original, name);
            Set<String> found = content(load(path), original, name);
            List<String> lost = expected.stream().filter(item -> !found.contains(item)).toList();
            List<String> gained = found.stream().filter(item -> !expected.contains(item)).toList();
            String verdict = lost.size() + gained.size() == 0 ? "same" : "DIFFERENT";
            System.out.printf("%s: %s (%d items, -%d +%d)%n",
                    name, verdict, expected.size(), lost.size(), gained.size());
            lost.stream().limit(SHOWN).forEach(item -> System.out.printf("  - %.400s%n", item));
            gained.stream().limit(SHOWN).forEach(item -> System.out.printf("  + %.400s%n", item));
            allSame &= expected.equals(found);
        }
        System.exit(allSame ? 0 : 1);
    }

    private static OWLOntology load(String path) throws OWLOntologyCreationException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // Imports are compared as declarations. Each is mapped to a file that does not exist, so none is fetched.
        manager.getIRIMappers().set(iri -> IRI.create(new File(path + ".absent")));
        OWLOntologyLoaderConfiguration configuration = new OWLOntologyLoaderConfiguration()
                .setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT)
                .setRepairIllegalPunnings(false);
        File file = new File(path);
        FileDocumentSource source = switch (path.substring(path.lastIndexOf('.') + 1)) {
            case "ofn" -> new FileDocumentSource(file, new FunctionalSyntaxDocumentFormat());
            case "owx" -> new FileDocumentSource(file, new OWLXMLDocumentFormat());
            case "omn" -> new FileDocumentSource(file, new ManchesterSyntaxDocumentFormat());
            case "rdf" -> new FileDocumentSource(file, new RDFXMLDocumentFormat());
            case "ttl", "nt" -> new FileDocumentSource(file, new TurtleDocumentFormat());
            default -> new FileDocumentSource(file);
        };
        return manager.loadOntologyFromOntologyDocument(source, configuration);
    }

    /** The header and the axioms, but for declarations of names that the original uses without one. */
    private static Set<String> content(OWLOntology ontology, OWLOntology original, String copy) {
        boolean inFrames = copy.contains("omn");
        Set<String> items = new TreeSet<>();
        OWLOntologyID id = ontology.getOntologyID();
        items.add("Ontology " + id.getOntologyIRI() + " " + id.getVersionIRI());
        Stream.concat(ontology.importsDeclarations(), ontology.annotations()).forEach(it -> items.add(spell(it)));
        ontology.axioms()
                .filter(axiom -> !(axiom instanceof OWLDeclarationAxiom it && mayBeAdded(it, original, inFrames)))
                .map(axiom -> copy.endsWith(".omn") && hidesAnnotations(axiom)
                        ? axiom.<OWLAxiom>getAxiomWithoutAnnotations() : axiom)
                .forEach(axiom -> items.add(spell(inFrames ? withNamedSubject(axiom) : axiom)));
        return items;
    }

    /** RDF declares the names that are used, and each frame of Manchester syntax declares its subject. */
    private static boolean mayBeAdded(OWLDeclarationAxiom declaration, OWLOntology original, boolean inFrames) {
        OWLEntity entity = declaration.getEntity();
        return inFrames && entity.isTopEntity()
                || !original.isDeclared(entity) && (inFrames || original.containsEntityInSignature(entity));
    }

    /** Whether Manchester syntax has the axiom's annotations in a comment. */
    private static boolean hidesAnnotations(OWLAxiom axiom) {
        return axiom.isOfType(AxiomType.DECLARATION, AxiomType.SWRL_RULE, AxiomType.DATATYPE_DEFINITION)
                || axiom instanceof OWLSameIndividualAxiom same && same.getIndividualsAsList().size() > 2;
    }

    /** An inclusion without a named side, as Manchester syntax has it. */
    private static OWLAxiom withNamedSubject(OWLAxiom axiom) {
        if (!(axiom instanceof OWLSubClassOfAxiom it && it.isGCI() && it.getSuperClass().isAnonymous())) {
            return axiom;
        }
        OWLDataFactory factory = OWLManager.getOWLDataFactory();
        OWLClassExpression either =
                factory.getOWLObjectUnionOf(it.getSubClass().getObjectComplementOf(), it.getSuperClass());
        return factory.getOWLSubClassOfAxiom(factory.getOWLThing(), either, axiom.annotationsAsList());
    }

    /** The labels of blank nodes, and the order of two inverse properties, differ from one reading to the next. */
    private static String spell(Object item) {
        if (item instanceof OWLInverseObjectPropertiesAxiom axiom) {
            return "InverseObjectProperties" + axiom.annotationsAsList() + axiom.properties().sorted().toList();
        }
        return item.toString().replaceAll("_:[\\w-]+", "_:");
    }
}
