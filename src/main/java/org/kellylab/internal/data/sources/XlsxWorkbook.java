package org.kellylab.internal.data.sources;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.ss.usermodel.Sheet;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.support.BadInputException;

/**
 * The values of an Office Open XML workbook (ECMA-376), streamed. Formulas are never looked at, and every part and
 * attribute that the standard makes optional may be absent, as many exporters leave them out.
 */
final class XlsxWorkbook implements Workbook {
    private static final int LETTERS = 26;

    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final ZipFile zip;
    private final XMLInputFactory factory = new InputFactoryImpl();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> sheetIds = new ArrayList<>();
    private final Map<String, String> targetById = new HashMap<>();
    private final List<String> sharedStrings = new ArrayList<>();
    private final List<SheetCells.Display> displayByStyle = new ArrayList<>();
    private boolean from1904;

    private interface ElementReader {
        void read(XMLStreamReader element) throws XMLStreamException;
    }

    private XlsxWorkbook(ZipFile zip) {
        this.zip = zip;
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    }

    static XlsxWorkbook open(InputFile file) throws IOException, XMLStreamException {
        XlsxWorkbook book = new XlsxWorkbook(file.openZip());
        try {
            book.readContents();
            book.readStyles();
            return book;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public Callable<@Nullable CellRow> rows(int sheet) throws IOException, XMLStreamException {
        String target = targetById.getOrDefault(sheetIds.get(sheet), "").replaceFirst("^[./]+", "");
        XMLStreamReader xml = factory.createXMLStreamReader(
                zip.getInputStream(part(Pattern.quote(target)).orElseThrow()));
        SheetCells cells = new SheetCells(from1904);
        int[] line = {0};
        return () -> {
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT && is(xml, "row")) {
                    String number = attribute(xml, "r");
                    line[0] = number.isEmpty() ? line[0] + 1 : Integer.parseInt(number);
                    readCells(xml, cells);
                    return cells.finish(line[0]);
                }
            }
            return null;
        };
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private void readContents() throws IOException, XMLStreamException {
        readPart("workbook\\d*\\.xml", xml -> {
            if (is(xml, "workbookPr")) {
                from1904 |= attribute(xml, "date1904").matches("1|true");
            } else if (is(xml, "sheet")) {
                sheets.add(new Sheet(
                        attribute(xml, "name"), !attribute(xml, "state").matches("hidden|veryHidden")));
                sheetIds.add(attribute(xml, "id"));
            }
        });
        if (sheets.isEmpty()) {
            throw new BadInputException("the file is no xlsx workbook, but perhaps ods, xlsb or an archive within an"
                    + " archive; expected it saved as xlsx or CSV, or unpacked");
        }
        readPart("workbook\\d*\\.xml\\.rels", xml -> targetById.put(attribute(xml, "Id"), attribute(xml, "Target")));
        readPart("sharedStrings\\d*\\.xml", xml -> {
            if (is(xml, "si")) {
                sharedStrings.add(text(xml));
            }
        });
    }

    private void readStyles() throws IOException, XMLStreamException {
        Map<String, String> formatById = new HashMap<>();
        readPart("styles\\d*\\.xml", xml -> {
            if (is(xml, "numFmt")) {
                formatById.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
            } else if (is(xml, "cellXfs")) {
                while (nextWithin(xml, "cellXfs")) {
                    if (is(xml, "xf")) {
                        String id = attribute(xml, "numFmtId");
                        displayByStyle.add(SheetCells.Display.of(index(id), formatById.getOrDefault(id, "")));
                    }
                }
            }
        });
    }

    private void readCells(XMLStreamReader xml, SheetCells cells) throws XMLStreamException {
        int column = -1;
        while (nextWithin(xml, "row")) {
            if (is(xml, "c")) {
                String address = attribute(xml, "r");
                column = address.isEmpty() ? column + 1 : column(address);
                String type = attribute(xml, "t");
                int style = index(attribute(xml, "s"));
                String value = text(xml);
                switch (value.isEmpty() ? "str" : type) {
                    case "", "n" -> cells.number(column, value, display(style));
                    case "s" -> cells.text(column, sharedStrings.get(index(value.strip())));
                    case "b" -> cells.text(column, String.valueOf(value.equals("1")));
                    default -> cells.text(column, value);
                }
            }
        }
    }

    private SheetCells.Display display(int style) {
        return style < displayByStyle.size() ? displayByStyle.get(style) : SheetCells.Display.NUMBER;
    }

    /** Shows the reader each element of the part, if there is such a part. */
    private void readPart(String name, ElementReader reader) throws IOException, XMLStreamException {
        Optional<? extends ZipEntry> part = part(name);
        if (part.isPresent()) {
            try (InputStream in = zip.getInputStream(part.get())) {
                for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                    if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                        reader.read(xml);
                    }
                }
            }
        }
    }

    private Optional<? extends ZipEntry> part(String name) {
        Pattern pattern = Pattern.compile("(?i)(.*/)?" + name);
        return zip.stream()
                .filter(entry ->
                        pattern.matcher(entry.getName().replace('\\', '/')).matches())
                .min(Comparator.comparingInt(entry -> entry.getName().length()));
    }

    /** The value of a cell or shared string: its runs of text joined, without their phonetic guides. */
    private static String text(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextWithin(xml, element)) {
            phonetic |= is(xml, "rPh");
            if (is(xml, "is")) {
                text.setLength(0);
            } else if (!phonetic && (is(xml, "v") || is(xml, "t"))) {
                text.append(xml.getElementText());
            }
        }
        SizeLimits.check(text.length(), SizeLimits.LINE_CHARACTERS, "characters in a cell");
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Moves to the start of the next element, unless the named one ends first. */
    private static boolean nextWithin(XMLStreamReader xml, String parent) throws XMLStreamException {
        for (int event = xml.next(); event != XMLStreamConstants.START_ELEMENT; event = xml.next()) {
            if (event == XMLStreamConstants.END_ELEMENT && is(xml, parent)) {
                return false;
            }
        }
        return true;
    }

    private static boolean is(XMLStreamReader xml, String name) {
        return xml.getLocalName().equals(name);
    }

    /** An attribute in any namespace, since the strict and the transitional standard use different ones. */
    private static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    private static int index(String digits) {
        return digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }

    /** The column of an address such as AB12, from 0. */
    private static int column(String address) {
        int column = 0;
        for (int at = 0; at < address.length() && Character.isLetter(address.charAt(at)); at++) {
            column = Math.multiplyExact(column, LETTERS) + Character.toUpperCase(address.charAt(at)) - 'A' + 1;
        }
        return column - 1;
    }
}
