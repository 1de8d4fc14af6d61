using System.CommandLine;
using System.CommandLine.Parsing;
using FreightMarket.Silo.Settings;

namespace FreightMarket.Silo.Shell;

/// <summary>
/// The flag of a <see cref="Setting"/>. It only collects text, which <see cref="SettingValues"/> checks.
/// </summary>
internal sealed class SettingOption : Option<string>
{
    private readonly Setting _setting;

    public SettingOption(Setting setting)
        : base(setting.Flag)
    {
        _setting = setting;
        Description = setting.Description;
        HelpName = setting.ValueName;
        Arity = setting.IsSwitch ? ArgumentArity.Zero : ArgumentArity.ExactlyOne;
        CustomParser = result => result.Tokens is [var token] ? token.Value : Setting.On;
    }

    /// <summary>The settings of a parsed command: its flags, then the environment, then appsettings.json.</summary>
    public static SettingValues ValuesIn(ParseResult parsed)
    {
        var flags = new Dictionary<Setting, string>();
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            if (given.Option is SettingOption option)
            {
                flags[option._setting] = parsed.GetValue(option) ?? Setting.On;
            }
        }

        return new SettingValues(flags);
    }
}
