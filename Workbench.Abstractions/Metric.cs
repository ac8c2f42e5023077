namespace Workbench.Abstractions;

/// <summary>
/// How two points give a cost. The distance is multiplied by 10 to the power of the instance's decimals and then rounded, to
/// nearest with halves up unless said otherwise.
/// </summary>
public enum Metric
{
    /// <summary>Straight-line distance (TSPLIB's EUC_2D and EUC_3D).</summary>
    Euclidean = 0,

    /// <summary>Straight-line distance, rounded up (CEIL_2D).</summary>
    EuclideanCeiling = 1,

    /// <summary>The sum of the differences along the axes (MAN_2D and MAN_3D).</summary>
    Manhattan = 2,

    /// <summary>The greatest difference along an axis (MAX_2D and MAX_3D).</summary>
    Maximum = 3,

    /// <summary>Straight-line distance over the square root of 10, rounded up (ATT).</summary>
    PseudoEuclidean = 4,

    /// <summary>TSPLIB's GEO: X is latitude and Y longitude, both as DDD.MM. Kilometres, rounded down, plus one.</summary>
    TsplibGeographic = 5,

    /// <summary>Metres along a sphere of radius 6,371,008.8 m. X is longitude and Y latitude, in degrees.</summary>
    GreatCircle = 6,
}
