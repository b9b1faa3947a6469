using System.CommandLine;

namespace Conic.Cli;

/// <summary>Declares the plain flags that many commands have, and checks their ranges.</summary>
internal static class Flag
{
    public static Option<T> Of<T>(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static Option<T> Of<T>(string name, string valueName, string description, T byDefault) =>
        new(name) { Description = description, HelpName = valueName, DefaultValueFactory = _ => byDefault };

    public static Option<T> Required<T>(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName, Required = true };

    /// <summary><c>--seed</c>, for something such as "the noise".</summary>
    public static Option<int> Seed(string what, int byDefault) => Of("--seed", "SEED", $"Seeds {what}.", byDefault);

    public static Option<double> FalseAlarmRate(double byDefault) => Of(
        "--false-alarm-rate", "RATE", "The probability that one segment of noise passes the threshold.", byDefault);

    /// <summary><c>-o</c>, for a result such as "the candidates, as CSV" that may go to standard output.</summary>
    public static Option<string?> Output(string result) =>
        new("--output", "-o") { Description = $"The file for {result}. [default: standard output]", HelpName = "FILE" };

    public static Option<string> RequiredOutput(string valueName, string description) =>
        new("--output", "-o") { Description = description, HelpName = valueName, Required = true };

    public static int InRange(this ParseResult arguments, Option<int> flag, int least, int most) =>
        (int)InRange(flag, arguments.GetValue(flag), least, most);

    public static double InRange(this ParseResult arguments, Option<double> flag, double least, double most) =>
        InRange(flag, arguments.GetValue(flag), least, most);

    /// <summary>Returns a value of the flag, having checked it.</summary>
    public static double InRange(Option flag, double value, double least, double most) =>
        value >= least && value <= most
            ? value
            : throw new UsageException($"{flag.Name} is {value}, but must be from {least} to {most}.");
}
