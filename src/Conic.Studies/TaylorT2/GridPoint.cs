namespace Conic.Studies.TaylorT2;

/// <summary>A place on the bank's skewed grid, on which the central overlaps are isotropic.</summary>
/// <remarks>Templates are at whole rows and columns, and are numbered row by row.</remarks>
internal readonly record struct GridPoint(double Row, double Column)
{
    public const int Side = 128;

    private const double Middle = (Side - 1) / 2.0, CentralMass = 1, CentralEta = 0.15;
    private const double MassPerRow = 0.000253, EtaPerRow = 0.000434;

    // The steps along a row put the paper's boundary signal, (0.98, 0.06), amid the four corner templates.
    private const double MassPerColumn = 0.02 / 63 - MassPerRow, EtaPerColumn = 0.09 / 63 - EtaPerRow;

    /// <summary>𝓜, in millions of solar masses.</summary>
    public double ChirpMass => CentralMass + (Row - Middle) * MassPerRow + (Column - Middle) * MassPerColumn;

    /// <summary>The symmetric mass ratio, η.</summary>
    public double Eta => CentralEta + (Row - Middle) * EtaPerRow + (Column - Middle) * EtaPerColumn;

    public static GridPoint OfTemplate(int template) => new(template / Side, template % Side);

    public static GridPoint OfMasses(double chirpMass, double eta)
    {
        const double Determinant = MassPerRow * EtaPerColumn - MassPerColumn * EtaPerRow;
        (double mass, double ratio) = (chirpMass - CentralMass, eta - CentralEta);
        return new(
            Middle + (mass * EtaPerColumn - ratio * MassPerColumn) / Determinant,
            Middle + (ratio * MassPerRow - mass * EtaPerRow) / Determinant);
    }

    /// <summary>Whether a template is in the square of side × side templates that is nearest to this point.</summary>
    public bool IsNear(int template, int side)
    {
        return Covers(Row, template / Side) && Covers(Column, template % Side);

        bool Covers(double centre, int index) =>
            (uint)(index - Math.Clamp((int)Math.Floor(centre + 1 - side / 2.0), 0, Side - side)) < side;
    }
}
