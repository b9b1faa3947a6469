using Conic.Formats;
using Conic.Search;

namespace Conic.Cli;

/// <summary>Where a search's triggers go: CSV with its sidecar, or HDF5 if the file's name says so.</summary>
/// <remarks>Open it before the work starts, so that a bad path fails at once.</remarks>
internal abstract class TriggerOutput : IDisposable
{
    public virtual bool IsScreen => false;

    /// <inheritdoc cref="ResultFile.IsFile"/>
    public abstract bool IsFile { get; }

    /// <summary>Opens the output, no file of which may be one of the command's <paramref name="inputs"/>.</summary>
    public static TriggerOutput Open(Terminal terminal, string? path, params string?[] inputs) =>
        path is not null && TriggerHdf5.IsMeantBy(path) ? new Hdf5(path, inputs) : new Csv(terminal, path, inputs);

    /// <summary>Deletes the temporary files that a killed run left for this output.</summary>
    public static void DeleteAbandoned(string path)
    {
        AtomicFile.DeleteAbandoned(path);
        if (!TriggerHdf5.IsMeantBy(path))
            AtomicFile.DeleteAbandoned(TriggerSidecar.PathBeside(path));
    }

    /// <summary>Comes before the first trigger.</summary>
    public virtual void Begin(SearchAccount search)
    {
    }

    public abstract void Write(in Trigger trigger);

    /// <summary>Puts the files in place, with the spans and the gates of the finished search.</summary>
    public abstract void Commit(SearchAccount search);

    public abstract void Dispose();

    private sealed class Csv : TriggerOutput
    {
        private readonly ResultFile _table;
        private readonly AtomicFile? _sidecar;
        private TriggerCsv? _rows;
        private long _count;

        public Csv(Terminal terminal, string? path, string?[] inputs)
        {
            _table = ResultFile.Open(terminal, path, inputs);
            try
            {
                if (_table.IsFile)
                    _sidecar = AtomicFile.Create(ResultFile.DistinctFrom(TriggerSidecar.PathBeside(path!), inputs));
            }
            catch
            {
                _table.Dispose();
                throw;
            }
        }

        public override bool IsScreen => _table.IsScreen;

        public override bool IsFile => _table.IsFile;

        public override void Begin(SearchAccount search) => _rows = new TriggerCsv(_table.Text, search.Templates);

        public override void Write(in Trigger trigger)
        {
            _rows!.Write(trigger);
            _count++;
        }

        public override void Commit(SearchAccount search)
        {
            // Both are written out before either is renamed, so that a full disk leaves the old pair together.
            if (_sidecar is not null)
            {
                TriggerSidecar.Of(search, _count).Write(_sidecar.Stream);
                _sidecar.Stream.Flush();
            }

            _table.Commit();
            _sidecar?.Commit();
        }

        public override void Dispose()
        {
            _table.Dispose();
            _sidecar?.Dispose();
        }
    }

    private sealed class Hdf5(string path, string?[] inputs) : TriggerOutput
    {
        private readonly AtomicFile _file = AtomicFile.CreateSeekable(ResultFile.DistinctFrom(path, inputs));
        private readonly List<Trigger> _triggers = [];

        public override bool IsFile => !_file.IsDevice;

        public override void Write(in Trigger trigger) => _triggers.Add(trigger);

        public override void Commit(SearchAccount search)
        {
            TriggerHdf5.Write(_file.Stream, search, _triggers);
            _file.Commit();
        }

        public override void Dispose() => _file.Dispose();
    }
}
