namespace Conic.Formats;

/// <summary>Strain whose samples lie one after another in a file, from <paramref name="offset"/>.</summary>
internal sealed class RawStrain(StrainLabel label, Stream file, long offset, SampleCoding coding)
    : PagedStrain(label, pageLength: 1 << 14)
{
    protected override void Load(long first, ArraySegment<double> samples)
    {
        try
        {
            file.Position = offset + (first * coding.Size);
            coding.Read(file, samples);
        }
        catch (EndOfStreamException error)
        {
            throw new InvalidDataException($"{Label.Path}: the file was cut short while it was being read.", error);
        }
    }
}
