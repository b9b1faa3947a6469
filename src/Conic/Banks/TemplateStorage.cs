using System.Diagnostics.CodeAnalysis;

namespace Conic;

/// <summary>How a bank stores its conic templates. The arithmetic is in single precision either way.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members name types, in the words of numpy.")]
public enum TemplateStorage
{
    /// <summary>Single precision.</summary>
    Float32 = 0,

    /// <summary>
    /// 16-bit integers with a scale for each conic template. A few segments at a time are evaluated up to twice as
    /// fast, and a typical template loses about a billionth of its signal-to-noise ratio.
    /// </summary>
    Int16 = 1,
}
