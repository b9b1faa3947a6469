using Conic.Search;

namespace Conic.Formats;

/// <summary>Strain that is read from files on demand.</summary>
internal abstract class StoredStrain(StrainLabel label)
    : StrainSource(label.Detector, label.StartTime, label.SampleRate, label.Length)
{
    public StrainLabel Label => label;

    /// <summary>The file that is closed with this strain, if it owns one.</summary>
    public IDisposable? File { get; set; }

    /// <summary>Frees the buffers until the next read, so that memory does not grow with the number of files.</summary>
    public abstract void Rest();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Rest();
            File?.Dispose();
        }

        base.Dispose(disposing);
    }
}
