import java.io.File;
import java.util.SortedSet;
import java.util.TreeSet;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

/** Prints the rules of PDF/A-3u that each file breaks. Run it through check-pdfa. */
public class PdfaCheck {
  static SortedSet<String> brokenRules(File pdf) throws Exception {
    var foundry = Foundries.defaultInstance();
    var broken = new TreeSet<String>();
    try (var parser = foundry.createParser(pdf, PDFAFlavour.PDFA_3_U);
        var validator = foundry.createValidator(PDFAFlavour.PDFA_3_U, false)) {
      var outcome = validator.validate(parser);
      for (var finding : outcome.getTestAssertions()) {
        broken.add("clause " + finding.getRuleId().getClause() + ": " + finding.getMessage());
      }
      if (broken.isEmpty() && !outcome.isCompliant()) broken.add("not compliant");
    }
    return broken;
  }

  public static void main(String[] paths) throws Exception {
    VeraGreenfieldFoundryProvider.initialise();
    int valid = 0;
    for (String path : paths) {
      var broken = brokenRules(new File(path));
      broken.forEach(rule -> System.out.println(path + ": " + rule));
      if (broken.isEmpty()) valid++;
    }
    System.out.println(valid + " of " + paths.length + " files are valid PDF/A-3u");
    System.exit(valid == paths.length && valid > 0 ? 0 : 1);
  }
}
