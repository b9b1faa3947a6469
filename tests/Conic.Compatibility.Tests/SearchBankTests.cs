using Conic.Search;

namespace Conic.Compatibility.Tests;

public class SearchBankTests
{
    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void BinariesComeBackAndFindWhatTheyFound(string release)
    {
        SearchBank bank = SearchBank.Load(Path.Combine(Releases.Folder(release), "binaries.conic"));
        Assert.Equal(Scene.Templates, bank.Templates);
        Assert.Equal(Scene.Hashes, bank.TemplateHashes);
        Assert.Equal((SearchMethod.Conic, 30, 1000, 8, 0.995), Settings(bank));

        // The groups must be at work: filtering every template would find the signals without them.
        (Trigger[] triggers, SearchWork work) = Search(bank);
        Assert.True(bank.GroupCount < bank.TemplateCount && work.FollowUps > 0);
        foreach ((int id, double time, _) in Scene.Injections)
            AssertFound(triggers, id, time, timeTolerance: 0.002, Scene.Snr(id, time));
        foreach (var row in TriggerRows.Read(Path.Combine(Releases.Folder(release), "triggers.csv")))
        {
            if (row["snr"] > 12)
                AssertFound(triggers, (int)row["template_id"], row["end_time"] - Scene.Start, 0.001, row["snr"]);
        }
    }

    /// <summary>The time is that of the envelope's peak, which comes just before the merger of the formula.</summary>
    [Theory, MemberData(nameof(Releases.All), MemberType = typeof(Releases))]
    public void OwnWaveformsFindTheirInjections(string release)
    {
        SearchBank bank = SearchBank.Load(Path.Combine(Releases.Folder(release), "waveforms.conic"));
        Assert.Equal(new Template[Scene.Injections.Length], bank.Templates);
        Assert.Equal((SearchMethod.Coarse, 30, 1000, 5.5, 0.99), Settings(bank));

        Trigger[] triggers = Search(bank).Triggers;
        foreach ((int id, (int source, double time, Chirp chirp)) in Scene.Injections.Index())
        {
            double[] envelope = [.. chirp.Samples.Zip(chirp.Quadrature, double.Hypot)];
            double peak = ((double)Array.IndexOf(envelope, envelope.Max()) / Chirp.Rate) - Chirp.Merger;
            AssertFound(triggers, id, time + peak, timeTolerance: 0.002, Scene.Snr(source, time));
        }
    }

    private static (SearchMethod, double, double, double, double) Settings(SearchBank bank) => (
        bank.Options.Method, bank.Options.LowFrequency, bank.Options.HighFrequency, bank.Options.SnrThreshold,
        bank.Options.Recovery);

    private static (Trigger[] Triggers, SearchWork Work) Search(SearchBank bank)
    {
        using var strain = StrainSource.FromSamples(
            Array.ConvertAll(Scene.Strain, sample => (double)sample), Chirp.Rate, Scene.Start);
        using var search = new StrainSearch(
            bank, NoiseCurve.FromAsd([10, 1024], [Scene.Asd, Scene.Asd]), Chirp.Rate, Scene.Start);
        return ([.. search.Run(strain)], search.Work);
    }

    private static void AssertFound(Trigger[] triggers, int id, double time, double timeTolerance, double snr)
    {
        Trigger found = Assert.Single(
            triggers, trigger => trigger.TemplateId == id && Math.Abs(trigger.EndTime - Scene.Start - time) < 0.1);
        Assert.Equal(time, found.EndTime - Scene.Start, timeTolerance);
        Assert.Equal(snr, found.Snr, 0.01 * snr);
    }
}
