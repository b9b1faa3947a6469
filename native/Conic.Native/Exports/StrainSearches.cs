using System.Numerics;
using System.Numerics.Tensors;
using Conic.Search;

namespace Conic.Native;

internal static partial class Exports
{
    private const int StrainPiece = 1 << 14;

    private static readonly Names<Func<Trigger, Template, double>> Columns = new(
        "column",
        ("end_time", (trigger, _) => trigger.EndTime),
        ("snr", (trigger, _) => trigger.Snr),
        ("coa_phase", (trigger, _) => trigger.CoaPhase),
        ("chisq", (trigger, _) => trigger.Chisq),
        ("chisq_dof", (trigger, _) => trigger.ChisqDof),
        ("reweighted_snr", (trigger, _) => trigger.ReweightedSnr),
        ("template_id", (trigger, _) => trigger.TemplateId),
        ("mass1", (_, template) => template.Mass1),
        ("mass2", (_, template) => template.Mass2),
        ("spin1z", (_, template) => template.Spin1z),
        ("spin2z", (_, template) => template.Spin2z));

    private static readonly Names<Func<SearchWork, double>> WorkCounts = new(
        "count of work",
        ("full_length_filters", work => work.FullLengthFilters),
        ("follow_ups", work => work.FollowUps),
        ("seconds_filtered_flat", work => work.SecondsFilteredFlat));

    public static PushedSearch StrainSearchCreate(
        Handle<SearchBank> bank, Handle<NoiseCurve> noise, Integer sampleRate, double startTime,
        Handle<Options> options) =>
        new(bank.Target,
            new StrainSearch(bank.Target, noise.Target, sampleRate.Within(1), startTime, Options.Of(options).Search));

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
        ReadOnlySpan<byte> names = columns.Bytes;
        int width = 0;
        foreach (Range name in names.Split((byte)','))
            (_, width) = (Columns[names[name]], width + 1);
        long room = capacity.AtLeast(0);
        triggers.RequireRows(room, width, width);

        for (; taken < room && turn.Search.TryTake(out Trigger trigger); taken++)
        {
            Span<double> row = triggers.Slice(taken * width, width);
            int column = 0;
            foreach (Range name in names.Split((byte)','))
                row[column++] = Columns[names[name]](trigger, turn.Bank.Templates[trigger.TemplateId]);
        }
    }

    public static void StrainSearchWork(Handle<PushedSearch> search, Text name, Pointer<double> value)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        value.Value = WorkCounts[name.Bytes](turn.Search.Work);
    }

    public static void StrainSearchGates(
        Handle<PushedSearch> search, Integer capacity, Pointer<double> gates, Pointer<long> count)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        count.Value = CopyRows(turn.Search.Gates, capacity, gates, gate => [gate.Time, gate.Width, gate.Pad]);
    }

    public static void StrainSearchSearchedSpans(
        Handle<PushedSearch> search, Integer capacity, Pointer<double> spans, Pointer<long> count)
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        count.Value = CopyRows(turn.Search.SearchedSpans, capacity, spans, span => [span.Start, span.End]);
    }

    /// <summary>Writes a row for each item that there is room for, and returns how many items there are.</summary>
    private static int CopyRows<T>(
        IReadOnlyList<T> items, Integer capacity, Pointer<double> rows, Func<T, double[]> rowOf)
    {
        long count = Math.Min(items.Count, capacity.AtLeast(0));
        for (int index = 0; index < count; index++)
        {
            double[] row = rowOf(items[index]);
            row.CopyTo(rows.Slice((long)index * row.Length, row.Length));
        }

        return items.Count;
    }

    private static void Push<T>(Handle<PushedSearch> search, Pointer<T> strain, Integer sampleCount)
        where T : unmanaged, INumberBase<T>
    {
        using PushedSearch.Turn turn = search.Target.TakeTurn();
        long count = sampleCount.AtLeast(0);
        strain.RequireRows(count, length: 1, stride: 1);
        for (long first = 0; first < count; first += StrainPiece)
        {
            Span<double> piece = Scratch<double>.Take(StrainPiece)[..(int)Math.Min(StrainPiece, count - first)];
            TensorPrimitives.ConvertTruncating<T, double>(strain.Slice(first, piece.Length), piece);
            turn.Search.Push(piece);
        }
    }
}
