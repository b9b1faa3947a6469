namespace Conic.Search;

/// <summary>The black hole that a merger leaves, and its loudest quasi-normal mode.</summary>
/// <remarks>
/// Spin and mass follow equations 3.6 to 3.8 of Husa et al. (2016), arXiv:1508.07250. The mode follows the rational
/// fits of IMRPhenomX (Pratten et al. 2020, arXiv:2001.11412; García-Quirós et al. 2020, arXiv:2001.10914).
/// </remarks>
internal readonly struct Remnant
{
    /// <summary>The spin's fit overshoots 1 for extreme binaries, where the mode would never decay.</summary>
    private const double FastestSpin = 0.999;

    public Remnant(in Template template)
    {
        double eta = template.SymmetricMassRatio;
        double share1 = template.Mass1 / template.TotalMass, share2 = template.Mass2 / template.TotalMass;
        double s = share1 * share1 * template.Spin1z + share2 * share2 * template.Spin2z;

        double orbital = 3.4641016151377544
            + eta * (-4.399247300629289 + eta * (9.397292189321194 - 13.180949901606242 * eta));
        double coupling = -0.0850917821418767 - 5.837029316602263 * eta
            + s * (0.1014665242971878 - 2.0967746996832157 * eta
                + s * (-1.3546806617824356 + 4.108962025369336 * eta
                    + s * (-0.8676969352555539 + 2.064046835273906 * eta)));
        double a = Spin = Math.Clamp(s + eta * (orbital + s * coupling), -FastestSpin, FastestSpin);

        double meanSpin = s / (1 - 2 * eta);
        double radiatedWithoutSpin = eta * (0.055974469826360077
            + eta * (0.5809510763115132 + eta * (-0.9606726679372312 + 3.352411249771192 * eta)));
        Mass = 1 - radiatedWithoutSpin
            * (1 + meanSpin * (-0.0030302335878845507 + eta * (-2.0066110851351073 + 7.7050567802399215 * eta)))
            / (1 + meanSpin * (-0.6714403054720589 + eta * (-1.4756929437702908 + 7.304676214885011 * eta)));

        double a2 = a * a;
        double ringing = 0.05947169566573468 + a * (-0.14989771215394762 + a * (0.09535606290986028
            + a * (0.02260924869042963 + a * (-0.02501704155363241 + a * (-0.005852438240997211
            + a * (0.0027489038393367993 + a * 0.0005821983163192694))))));
        double damping = 0.014158792290965177 + a * (-0.036989395871554566 + a * (0.026822526296575368
            + a * (0.0008490933750566702 + a * (-0.004843996907020524 + a * (-0.00014745235759327472
            + a * 0.0001504546201236794)))));
        Ringing = ringing / Mass / (1 - 2.8570126619966296 * a
            + a2 * (2.373335413978394 + a2 * (-0.6036964688511505 + a2 * 0.0873798215084077)));
        Damping = damping / Mass / (1 - 2.5900842798681376 * a
            + a2 * (1.8952576220623967 + a2 * (-0.31416610693042507 + a2 * 0.009002719412204133)));
    }

    /// <summary>Its dimensionless spin, negative if it turns against the orbit.</summary>
    public double Spin { get; }

    /// <summary>Its mass, as a share of the binary's total mass M.</summary>
    public double Mass { get; }

    /// <summary>M·f_RD, the mode's frequency.</summary>
    public double Ringing { get; }

    /// <summary>M·f_damp, its rate of decay over 2π.</summary>
    public double Damping { get; }
}
