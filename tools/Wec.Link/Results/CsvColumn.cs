namespace Wec.Host.Results;

/// <param name="Format">Null keeps every digit, which times need so that rows stay evenly spaced.</param>
internal sealed record CsvColumn<TRow>(string Name, Func<TRow, double> Value, string? Format = "G8");
