using System.CommandLine;

namespace Conic.Cli;

/// <summary><c>conic plan</c>: what each scheme would cost and find.</summary>
internal sealed class PlanCommand : Subcommand
{
    private readonly Option<int> _templates = Flag.Required<int>("--templates", "N", "The number of templates.");
    private readonly Option<double> _snr = Flag.Required<double>("--snr", "SNR", "The signal's true SNR.");
    private readonly Option<double> _falseAlarmRate = Flag.FalseAlarmRate(1e-4);

    private readonly Option<double> _detectionRate =
        Flag.Of("--detection-rate", "RATE", "The share of signals that must be found.", 0.9);

    public PlanCommand(Terminal terminal)
        : base(
            terminal,
            "plan",
            "List the schemes for a bank of orthogonal templates, and pick the strongest that keeps a detection rate.",
            "conic plan --templates 256 --snr 10 --false-alarm-rate 0.01 --detection-rate 0.9") =>
        Declare(_templates, _snr, _falseAlarmRate, _detectionRate);

    protected override void Run(ParseResult arguments) => Blame.OnFlags(() => Print(
        new Planner(arguments.GetValue(_templates), arguments.GetValue(_snr), arguments.GetValue(_falseAlarmRate)),
        arguments.GetValue(_detectionRate)));

    private void Print(Planner planner, double wanted)
    {
        PlannedScheme? best = planner.Strongest(wanted);
        Terminal.Output.WriteLine($"{"scheme",-21}{"groups",11}  compression  threshold SNR  detection rate");
        foreach (PlannedScheme plan in planner.Schemes.Union(best is null ? [] : [best])
            .OrderByDescending(plan => plan.GroupCount))
        {
            string rate = $"{(plan.IsExact ? "" : "~")}{plan.DetectionRate:F4}";
            Terminal.Output.WriteLine(
                $"{plan.Name,-21}{plan.GroupCount,11}{plan.Compression,13:F4}{plan.ThresholdSnr,15:F3}{rate,16}");
        }

        Terminal.Output.WriteLine(best is null
            ? $"\nNo scheme reaches a detection rate of {wanted}, not even the uncompressed bank."
            : $"\nThe strongest compression that keeps a detection rate of {wanted} is {best.Name}.");
        Terminal.Error.WriteLine("These rates are for orthogonal templates. Groups of similar ones lose far less.");
    }
}
