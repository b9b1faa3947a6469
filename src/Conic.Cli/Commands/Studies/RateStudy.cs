using System.CommandLine;
using Conic.Studies;

namespace Conic.Cli;

/// <summary>A study of detection rates, which are read at a false-alarm rate.</summary>
internal abstract class RateStudy : Study
{
    private const int FewestTrials = 100, FewestFalseAlarms = 10;
    private const double LargestSnr = 1000;

    private readonly Option<int> _trials;
    private readonly Option<double> _falseAlarmRate = Flag.FalseAlarmRate(0.01);

    protected RateStudy(Terminal terminal, string name, string description, int defaultTrials, params string[] examples)
        : base(terminal, name, description, examples)
    {
        _trials = Flag.Of("--trials", "N", "Trials with a signal, and as many without.", defaultTrials);
        Declare(_trials, _falseAlarmRate);
    }

    protected virtual int MostTrials => 10_000_000;

    /// <summary>Returns a value of <c>--snr</c>, having checked it.</summary>
    protected static double CheckedSnr(double snr) => snr is > 0 and <= LargestSnr
        ? snr
        : throw new UsageException($"--snr is {snr}, but must be above 0 and at most {LargestSnr}.");

    /// <summary>Checks the study's own flags and inputs, and returns the work.</summary>
    protected abstract Func<Trials, Report> Prepare(ParseResult arguments, double falseAlarmRate);

    protected sealed override (int Trials, Func<Trials, Report> Work) Prepare(ParseResult arguments)
    {
        int count = arguments.InRange(_trials, FewestTrials, MostTrials);
        double rate = arguments.GetValue(_falseAlarmRate);
        if (rate is not (> 0 and < 1))
            throw new UsageException($"--false-alarm-rate is {rate}, but must be above 0 and below 1.");
        if (rate * count < 1)
            throw new UsageException($"{count} trials cannot set a threshold at a false-alarm rate of {rate}; "
                + "raise --trials or --false-alarm-rate.");

        Func<Trials, Report> work = Prepare(arguments, rate);
        if (rate * count < FewestFalseAlarms)
            Terminal.Warn($"the threshold rests on under {FewestFalseAlarms} false alarms; raise --trials.");
        return (count, work);
    }
}
