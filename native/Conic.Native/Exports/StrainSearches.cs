using System.Numerics;
using System.Numerics.Tensors;
using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    private const int StrainPiece = 1 << 14;

    private static readonly Columns<(Trigger Trigger, Template Template)> TriggerColumns = new(
        ("end_time", row => row.Trigger.EndTime),
        ("snr", row => row.Trigger.Snr),
        ("coa_phase", row => row.Trigger.CoaPhase),
        ("template_id", row => row.Trigger.TemplateId),
        ("mass1", row => row.Template.Mass1),
        ("mass2", row => row.Template.Mass2),
        ("spin1z", row => row.Template.Spin1z),
        ("spin2z", row => row.Template.Spin2z),
        ("chisq", row => row.Trigger.Chisq),
        ("chisq_dof", row => row.Trigger.ChisqDof),
        ("reweighted_snr", row => row.Trigger.ReweightedSnr));

    private static readonly Columns<Gate> GateColumns = new(
        ("time", gate => gate.Time), ("width", gate => gate.Width), ("pad", gate => gate.Pad));

    private static readonly Columns<GpsSpan> SpanColumns = new(
        ("start", span => span.Start), ("end", span => span.End));

    private static readonly Columns<SearchWork> WorkColumns = new(
        ("full_length_filters", work => work.FullLengthFilters),
        ("follow_ups", work => work.FollowUps),
        ("seconds_filtered_flat", work => work.SecondsFilteredFlat));

    public static PushedSearch StrainSearchCreate(
        Handle<SearchBank> bank, Handle<NoiseCurve> noise, Integer sampleRate, double startTime,
        Handle<Options> options) =>
        new(
            bank.Target,
            new StrainSearch(bank.Target, noise.Target, sampleRate.Within(1), startTime, Options.Of(options).Search),
            found: []);

    public static void StrainSearchLatency(Handle<PushedSearch> search, Pointer<double> seconds)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        seconds.Value = turn.Search.Latency;
    }

    public static void StrainSearchExpectedSpeedUp(Handle<PushedSearch> search, Pointer<double> speedUp)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        speedUp.Value = turn.Search.ExpectedSpeedUp;
    }

    public static void StrainSearchShortenedTemplates(Handle<PushedSearch> search, Pointer<long> count)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        count.Value = turn.Search.ShortenedTemplates;
    }

    public static void StrainSearchPush(Handle<PushedSearch> search, Pointer<double> strain, Integer count) =>
        Push(search, strain, count);

    public static void StrainSearchPushFloat(Handle<PushedSearch> search, Pointer<float> strain, Integer count) =>
        Push(search, strain, count);

    public static void StrainSearchFinish(Handle<PushedSearch> search)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        turn.Search.Finish();
    }

    public static void StrainSearchTake(
        Handle<PushedSearch> search, Text columns, Integer capacity, Pointer<double> triggers,
        Pointer<long> triggerCount)
    {
        ref long taken = ref triggerCount.Value;
        taken = 0;
        using PushedSearch.Turn turn = search.Target.TakeTurn();

        // Everything is checked before a trigger is taken, so that a mistake loses none.
        long room = capacity.AtLeast(0);
        var table = TriggerColumns.Choose(columns, triggers, room);
        while (taken < room && turn.TryTake(out Trigger trigger))
            table.Write(taken++, (trigger, search.Target.Bank.Templates[trigger.TemplateId]));
    }

    public static void StrainSearchGates(
        Handle<PushedSearch> search, Text columns, Integer capacity, Pointer<double> gates, Pointer<long> count)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        GateColumns.Write(turn.Search.Gates, columns, gates, capacity.AtLeast(0));
        count.Value = turn.Search.Gates.Count;
    }

    public static void StrainSearchSearchedSpans(
        Handle<PushedSearch> search, Text columns, Integer capacity, Pointer<double> spans, Pointer<long> count)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        SpanColumns.Write(turn.Search.SearchedSpans, columns, spans, capacity.AtLeast(0));
        count.Value = turn.Search.SearchedSpans.Count;
    }

    public static void StrainSearchWork(Handle<PushedSearch> search, Text columns, Pointer<double> values)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        WorkColumns.Write(turn.Search.Work, columns, values);
    }

    private static void Push<T>(Handle<PushedSearch> search, Pointer<T> strain, Integer sampleCount)
        where T : unmanaged, INumberBase<T>
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        long count = sampleCount.AtLeast(0);
        strain.RequireRows(count, length: 1, stride: 1);
        for (long first = 0; first < count; first += StrainPiece)
        {
            Span<double> piece = Scratch<double>.Take(StrainPiece).Slice(0, (int)Math.Min(StrainPiece, count - first));
            TensorPrimitives.ConvertTruncating<T, double>(strain.Slice(first, piece.Length), piece);
            turn.Search.Push(piece);
        }
    }
}
