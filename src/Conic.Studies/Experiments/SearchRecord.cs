namespace Conic.Studies;

/// <summary>How one way of identifying did, over all trials with a signal, whether detected or not.</summary>
internal sealed class SearchRecord(int trials)
{
    private readonly (int Miss, int Evaluations)[] _trials = new (int, int)[trials];

    /// <summary>The mean N_eval, which includes the M conic statistics.</summary>
    public double Evaluations => _trials.Average(trial => trial.Evaluations);

    public void Set(int trial, (int Miss, int Evaluations) outcome) => _trials[trial] = outcome;

    /// <summary>The share of trials that came within so many templates of the signal. At 0 it is P_I.</summary>
    public Estimate Rate(int within = 0) => Estimate.Rate(_trials.Count(trial => trial.Miss <= within), _trials.Length);
}
