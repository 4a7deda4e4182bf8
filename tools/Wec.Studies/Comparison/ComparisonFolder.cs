using Wec.Host.Input;
using Wec.Host.Results;

namespace Wec.Host.Comparison;

/// <summary>Where a comparison's files go. It is checked before the runs, so that none is made in vain.</summary>
public sealed class ComparisonFolder
{
    /// <exception cref="InputException">The folder cannot be used, or holds results that may not be replaced.</exception>
    public ComparisonFolder(string folder, bool replace)
    {
        OutputFolder.Check(folder, [JsonName, PageName], replace);
        (JsonPath, PagePath) = (Path.Combine(folder, JsonName), Path.Combine(folder, PageName));
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(JsonPath + ResultFolder.PartialSuffix, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write results in {folder}: {error.Message}", error);
        }
    }

    public static string JsonName => "compare.json";

    public static string PageName => "report.html";

    public string JsonPath { get; }

    public string PagePath { get; }

    public void Write(ComparisonResult result)
    {
        File.WriteAllText(JsonPath + ResultFolder.PartialSuffix, RunSummary.ToJson(result));
        File.Move(JsonPath + ResultFolder.PartialSuffix, JsonPath, overwrite: true);
        ComparisonPage.Build(result).Save(PagePath);
    }
}
