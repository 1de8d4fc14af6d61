using System.Xml.Linq;

namespace FreightMarket.UnitTests.Platform;

/// <summary>Which project may use which.</summary>
public sealed class LayerTests
{
    [Theory]
    [InlineData("model")]
    [InlineData("roads", "model")]
    [InlineData("input", "roads")]
    [InlineData("checking", "roads")]
    [InlineData("solvers", "roads")]
    [InlineData("reports", "roads")]
    [InlineData("engine", "input", "solvers", "checking")]
    [InlineData("library", "engine", "reports")]
    [InlineData("grain-interfaces", "engine")]
    [InlineData("grains", "grain-interfaces")]
    [InlineData("silo", "grains", "reports")]
    [InlineData("client", "input", "checking", "grain-interfaces", "reports", "silo", "solvers")]
    public void A_project_uses_only_the_layers_below_it(string project, params string[] allowed) =>
        Assert.Empty(References(project, "ProjectReference").Select(path => path.Split('/')[1]).Except(allowed));

    [Theory]
    [InlineData("model", "Orleans")]
    [InlineData("model", "OrTools")]
    [InlineData("solvers", "Orleans")]
    [InlineData("reports", "Orleans")]
    [InlineData("engine", "Orleans")]
    [InlineData("library", "Orleans")]
    public void A_lower_layer_does_without_a_package(string project, string package) =>
        Assert.DoesNotContain(References(project, "PackageReference"), name => name.Contains(package));

    [Fact]
    public void The_library_names_every_package_that_its_assemblies_need()
    {
        string[] packed = ["model", "roads", "input", "checking", "solvers", "engine", "reports"];
        var needed = packed.SelectMany(project => References(project, "PackageReference"));

        // Pages embed a script from this package, and nothing loads it.
        Assert.Equal(["Vizor.ECharts"], needed.Except(References("library", "PackageReference")));
    }

    [Fact]
    public void Solvers_neither_share_the_checks_code_nor_touch_files()
    {
        string[] forbidden = ["Checker.", "Verdict(", "Replay(", "GetEnvironmentVariable", "File.", "Console."];
        var uses =
            from file in Directory.EnumerateFiles(Repository.File("solvers"), "*.cs", SearchOption.AllDirectories)
            from word in forbidden
            where File.ReadAllText(file).Contains(word)
            select $"{file} uses {word}";

        Assert.Empty(uses);
    }

    private static IEnumerable<string> References(string project, string kind) =>
        XDocument
            .Load(Directory.GetFiles(Repository.File(project), "*.csproj").Single())
            .Descendants(kind)
            .Select(reference => reference.Attribute("Include").Value);
}
