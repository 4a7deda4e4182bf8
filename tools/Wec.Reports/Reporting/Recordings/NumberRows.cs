using System.Globalization;
using Sylvan.Data.Csv;
using Wec.Host.Input;
using Wec.Host.Logging;

namespace Wec.Host.Reporting.Recordings;

/// <summary>Streams a run's CSV file. A last line that was cut short is left out.</summary>
internal static class NumberRows
{
    private const int BufferChars = 1 << 16;

    /// <param name="names">The columns wanted, of which the first is the time.</param>
    /// <param name="required">How many of them, from the first, every file has. The others read as zero where a file predates them.</param>
    /// <param name="take">Gets each row's values in the order of <paramref name="names"/>, in an array that is reused.</param>
    /// <exception cref="InputException">A whole line is not a row of numbers, or goes back in time.</exception>
    public static void Read(string path, string[] names, int required, Action<double[]> take, CancellationToken cancellation)
    {
        using var text = new StreamReader(new WholeLinesStream(path), bufferSize: BufferChars);
        long line = 1;
        try
        {
            if (text.BaseStream.Length == 0)
            {
                return;
            }

            using var csv = CsvDataReader.Create(text, new CsvDataReaderOptions { Delimiter = ',', BufferSize = BufferChars });
            List<string> header = [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetName)];
            int[] ordinals = [.. names.Select((name, column) => header.Contains(name) || column >= required ? header.IndexOf(name) : throw new FormatException($"the column {name} is missing"))];
            double[] values = new double[names.Length];
            for (line = 2; csv.Read(); line++)
            {
                cancellation.ThrowIfCancellationRequested();
                double previousS = values[0];
                if (csv.RowFieldCount != header.Count)
                {
                    throw new FormatException($"the row has {csv.RowFieldCount} cells and the header {header.Count}");
                }

                for (int column = 0; column < values.Length; column++)
                {
                    values[column] = ordinals[column] < 0 ? 0 : double.Parse(csv.GetFieldSpan(ordinals[column]), NumberStyles.Float, CultureInfo.InvariantCulture);
                }

                take(double.IsFinite(values[0]) && values[0] >= previousS ? values : throw new FormatException($"{names[0]} does not follow that of the row before"));
            }
        }
        catch (Exception error) when (error is FormatException or CsvFormatException)
        {
            throw new InputException($"{path}:{line}: is not as 'wec sim' or 'wec hil' wrote it: {TomlNode.Quote(error.Message, 200)}", error);
        }
    }
}
