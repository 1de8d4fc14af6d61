using System.Reflection;
using System.Runtime.CompilerServices;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Client.Runs;

/// <summary>
/// Has an idle core compile the code that writes results while the silo starts. Compiling it would otherwise be most of
/// the time that writing takes.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(Compile);
        }
    }

    private static void Compile()
    {
        _ = Json.ToFile(new RunResult());
        _ = Json.Compact.GetTypeInfo(typeof(RunResult));
        _ = HtmlDocument.Report(
            new Page("", "", [new Chapter("", [""], [], [BarsPanel.Of("", "", [new Bar("", 0.0)])])])
        );
        object?[] row = [0.0];
        _ = Display.Lines(new Table("", ["column"], [row]), 1);

        // Records and lambdas bring many generated methods, few of which ever run.
        var methods = typeof(RunFiles)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetMethods(Declared))
            .Where(method =>
                !method.IsAbstract
                && !method.ContainsGenericParameters
                && !method.IsDefined(typeof(CompilerGeneratedAttribute))
            );
        foreach (var method in methods.Where(method => method.DeclaringType?.Name.Contains('<') == false))
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}
