namespace Conic.Benchmarks;

/// <summary>One piece of work, done by one method.</summary>
/// <param name="work">What is computed. Workloads that share it can be compared.</param>
/// <param name="method">Who computes it.</param>
/// <param name="prepare">Builds the inputs, and hands them to the trial.</param>
public sealed class Workload(string work, string method, Action<Trial> prepare)
{
    public string Work => work;

    public string Method => method;

    /// <summary>The relative error against double precision, once prepared. Null if there is none to measure.</summary>
    public double? Error { get; private set; }

    /// <summary>What a burst of calls allocated. Null until the workload has finished.</summary>
    public long? AllocatedBytes { get; private set; }

    public Trial Prepare()
    {
        var trial = new Trial();
        prepare(trial);
        Error = trial.Error;
        return trial;
    }

    public void Finish(Trial trial)
    {
        using (trial)
            AllocatedBytes = trial.CountAllocation();
    }

    public override string ToString() => $"{Work} by {Method}";
}
