import java.io.File;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/**
 * Usage: Reason FACTORY TASK ONTOLOGY TABLE. Does one task with the reasoner of that factory class, and writes the
 * table that mutandis would. An inconsistent ontology prints `inconsistent` and exits with 1. Driven by reasoners.py.
 */
public final class Reason {
    public static void main(String[] arguments) throws Exception {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
        OWLReasonerFactory factory = (OWLReasonerFactory) Class.forName(arguments[0]).getConstructor().newInstance();
        OWLOntology ontology = load(arguments[2]);
        OWLReasoner reasoner = factory.createReasoner(ontology);
        if (!reasoner.isConsistent()) {
            System.out.println("inconsistent");
            System.exit(1);
        }
        try (PrintWriter table = new PrintWriter(arguments[3], StandardCharsets.UTF_8)) {
            if (arguments[1].equals("classify")) {
                reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
                ontology.classesInSignature().forEach(sub -> write(table, sub, parents(reasoner, sub)));
            } else if (arguments[1].equals("realize")) {
                reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY, InferenceType.CLASS_ASSERTIONS);
                ontology.individualsInSignature().forEach(it -> write(table, it, reasoner.getTypes(it, false).entities()));
            }
        }
        // ELK's workers would keep the process alive.
        System.exit(0);
    }

    private static OWLOntology load(String path) throws OWLOntologyCreationException {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // An import is mapped to a file that does not exist, so it is an error and is not fetched.
        manager.getIRIMappers().set(iri -> IRI.create(new File(path + ".absent")));
        OWLDocumentFormat format = path.endsWith(".owx") ? new OWLXMLDocumentFormat() : new FunctionalSyntaxDocumentFormat();
        return manager.loadOntologyFromOntologyDocument(new FileDocumentSource(new File(path), format));
    }

    private static Stream<OWLClass> parents(OWLReasoner reasoner, OWLClass sub) {
        Node<OWLClass> equivalents = reasoner.getEquivalentClasses(sub);
        return equivalents.isBottomNode()
                ? Stream.of(OWLManager.getOWLDataFactory().getOWLNothing())
                : Stream.concat(equivalents.entities(), reasoner.getSuperClasses(sub, true).entities());
    }

    private static void write(PrintWriter table, OWLEntity subject, Stream<OWLClass> classes) {
        classes.forEach(above -> table.println(subject.getIRI() + "\t" + above.getIRI()));
    }
}
