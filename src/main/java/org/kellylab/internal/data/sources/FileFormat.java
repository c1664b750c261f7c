package org.kellylab.internal.data.sources;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.kellylab.internal.support.BadInputException;

/** A format is known by its first bytes, whatever the file is called. */
enum FileFormat {
    TEXT,
    /** An xlsx workbook, or an archive of files. */
    ZIP,
    /** Microsoft's compound file, which holds an xls workbook. */
    COMPOUND;

    static final String READABLE = "CSV, TSV, xlsx or xls, or gzip or zip of those, without a password";

    private static final String PANDAS = "in Python, import pandas; pandas.";
    private static final String UNPACK = "unpack it first";

    /** A format that is not read. In the remedy, FILE stands for the file's path. */
    private record Foreign(Pattern start, String name, String remedy) {
        Foreign(String start, String name, String remedy) {
            this(Pattern.compile(start), name, remedy);
        }
    }

    private static final List<Foreign> FOREIGN = List.of(
            new Foreign("PAR1[\\x00-\\x1f]", "Parquet", viaPandas("read_parquet('FILE')")),
            new Foreign("ARROW1\\x00|FEA1\\x00", "Feather", viaPandas("read_feather('FILE')")),
            new Foreign(
                    "MATLAB \\d\\.\\d MAT-file",
                    "a MATLAB file",
                    "in MATLAB, s = struct2cell(load('FILE')); writematrix(s{1}, 'data.csv') saves its first variable"),
            new Foreign("\\x89HDF", "HDF5", viaPandas("read_hdf('FILE')")),
            new Foreign("\\x80[\\x02-\\x05]", "a Python pickle", viaPandas("read_pickle('FILE')")),
            new Foreign(
                    "\\x93NUMPY",
                    "a NumPy array",
                    "in Python, import numpy; numpy.savetxt('data.csv', numpy.load('FILE'), delimiter=',') saves it"),
            new Foreign("<stata_dta>", "a Stata file", viaPandas("read_stata('FILE')")),
            new Foreign(
                    "\\x00{12}\\xc2\\xea\\x81\\x60", "a SAS file", viaPandas("read_sas('FILE', encoding='latin1')")),
            new Foreign(
                    "X\\n\\x00\\x00",
                    "an R object",
                    "in R, write.csv(as.data.frame(readRDS('FILE')), 'data.csv') saves it"),
            new Foreign(
                    "RD[XA]\\d\\n",
                    "an R workspace",
                    "in R, write.csv(as.data.frame(get(load('FILE'))), 'data.csv') saves it"),
            new Foreign("SQLite format 3", "an SQLite database", "export one table"),
            new Foreign("%PDF-", "a PDF document", "copy its table into a spreadsheet"),
            new Foreign(
                    "7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd",
                    "packed, but not by gzip or zip",
                    UNPACK),
            new Foreign("(?s).{257}ustar[\\x00 ]", "a tar archive", UNPACK),
            new Foreign(
                    "(?i)(\\xef\\xbb\\xbf)?\\s*+<(!doctype|html|table|\\?xml)",
                    "HTML or XML",
                    "open it in a spreadsheet and save it, or download the data again"),
            new Foreign("\\s*+\\[?\\s*+\\{\\s*+\"", "JSON", viaPandas("read_json('FILE')")));

    static FileFormat of(byte[] head) {
        if (startsWith(head, "PK(\\x03\\x04|\\x05\\x06)")) {
            return ZIP;
        }
        return startsWith(head, "\\xd0\\xcf\\x11\\xe0") ? COMPOUND : TEXT;
    }

    /** The format of a file that is within the limits of size, and of no foreign format. */
    static FileFormat checked(InputFile file) throws IOException {
        file.checkSize();
        byte[] head = file.head();
        refuseForeign(file, head);
        return of(head);
    }

    /** Names a format that is known and not read, and says how to save it as CSV. */
    private static void refuseForeign(InputFile file, byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Foreign format : FOREIGN) {
            if (format.start().matcher(text).lookingAt()) {
                throw new BadInputException("the file is " + format.name() + "; expected CSV or a workbook: "
                        + format.remedy().replace("FILE", file.toString().replace('\\', '/')));
            }
        }
    }

    /** Whether the archive is one office document, rather than a collection of files. */
    static boolean isDocument(ZipFile zip) {
        return Stream.of("[Content_Types].xml", "xl/workbook.xml", "mimetype")
                .anyMatch(name -> zip.getEntry(name) != null);
    }

    /** The pattern takes each byte for the character of that number. */
    static boolean startsWith(byte[] head, String pattern) {
        return Pattern.compile(pattern)
                .matcher(new String(head, StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    private static String viaPandas(String call) {
        return PANDAS + call + ".to_csv('data.csv') saves it";
    }
}
