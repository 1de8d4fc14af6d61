using System.Text.RegularExpressions;

namespace FreightMarket.UnitTests.Platform;

/// <summary>The habits of docs/architecture.md that neither the formatter nor the analyzers hold.</summary>
public sealed class SourceTests
{
    private static readonly (string Path, string Text)[] Sources = Files("*.cs");

    [Theory]
    [InlineData("*.cs")]
    [InlineData("*.js")]
    [InlineData("*.css")]
    public void No_line_is_longer_than_120_characters(string pattern)
    {
        var files = Files(pattern);
        var tooLong = files.Where(source => source.Text.Split('\n').Any(line => line.Length > 120));

        Assert.NotEmpty(files);
        Assert.Empty(tooLong.Select(source => source.Path));
    }

    [Fact]
    public void Namespaces_follow_folders()
    {
        var strays =
            from source in Sources
            let declared = Regex.Match(source.Text, @"^namespace FreightMarket\.\w+(.*);", RegexOptions.Multiline)
            let folders = source.Path.Split('/')[(source.Path.StartsWith("tests/") ? 2 : 1)..^1]
            where declared.Success && declared.Groups[1].Value != string.Concat(folders.Select(folder => "." + folder))
            select source.Path;

        Assert.Empty(strays);
    }

    [Fact]
    public void No_two_types_have_one_name()
    {
        const string Declaration = @"^(?:internal|public) (?:[a-z]+ )+([A-Z]\w*(?:<[^>]+>)?)";
        var types =
            from source in Sources
            from declared in Regex.Matches(source.Text, Declaration, RegexOptions.Multiline)
            select (Name: declared.Groups[1].Value, Folder: Path.GetDirectoryName(source.Path));

        // The parts of a partial class share a folder.
        Assert.DoesNotContain(types.Distinct().CountBy(type => type.Name), name => name.Value > 1);
    }

    private static (string Path, string Text)[] Files(string pattern) =>
        [
            .. from project in Directory.EnumerateDirectories(Repository.File(""))
            where project.EndsWith("tests") || Directory.GetFiles(project, "*.csproj").Length > 0
            from file in Directory.EnumerateFiles(project, pattern, SearchOption.AllDirectories)
            let path = Path.GetRelativePath(Repository.File(""), file).Replace('\\', '/')
            where !path.Contains("/obj/") && !path.Contains("/bin/")
            select (path, File.ReadAllText(file)),
        ];
}
