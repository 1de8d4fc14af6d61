using System.Reflection;
using System.Runtime.CompilerServices;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Client.Runs;

/// <summary>
/// A silo starts on one core. Meanwhile another can compile what the end of a run will need, which is most of what that
/// end takes.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    public static void Start() => _ = Environment.ProcessorCount > 1 ? Task.Run(Compile) : null;

    private static void Compile()
    {
        _ = (Json.ToFile(new RunResult()), Json.Compact.GetTypeInfo(typeof(RunResult)));
        _ = HtmlDocument.Report(
            new Page("", "", [new Chapter("", [""], [], [BarsPanel.Of("", "", [new Bar("", 0.0)])])])
        );
        _ = Display.Lines(
            new Table(
                "",
                ["column"],
                [
                    [0.0],
                ]
            ),
            1
        );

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
