using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Workbench.Data.Migrations
{
    /// <inheritdoc />
    public partial class Tables : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "batches",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    state = table.Column<string>(type: "TEXT", nullable: false),
                    message = table.Column<string>(type: "TEXT", nullable: true),
                    remote = table.Column<bool>(type: "INTEGER", nullable: false),
                    workers = table.Column<int>(type: "INTEGER", nullable: true),
                    workbench_version = table.Column<string>(type: "TEXT", nullable: false),
                    runtime = table.Column<string>(type: "TEXT", nullable: false),
                    created_at = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_batches", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "groups",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    created_at = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_groups", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "instances",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    hash = table.Column<string>(type: "TEXT", nullable: false),
                    form = table.Column<string>(type: "TEXT", nullable: false),
                    vertices = table.Column<int>(type: "INTEGER", nullable: false),
                    edges = table.Column<long>(type: "INTEGER", nullable: false),
                    decimals = table.Column<int>(type: "INTEGER", nullable: false),
                    scale = table.Column<long>(type: "INTEGER", nullable: false),
                    min_limit = table.Column<int>(type: "INTEGER", nullable: false),
                    max_limit = table.Column<int>(type: "INTEGER", nullable: false),
                    mst_cost = table.Column<long>(type: "INTEGER", nullable: true),
                    reference_cost = table.Column<long>(type: "INTEGER", nullable: true),
                    infeasible = table.Column<bool>(type: "INTEGER", nullable: false),
                    best_cost = table.Column<long>(type: "INTEGER", nullable: true),
                    known_lower = table.Column<long>(type: "INTEGER", nullable: true),
                    known_upper = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_instances", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "machines",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    cpu = table.Column<string>(type: "TEXT", nullable: false),
                    cores = table.Column<int>(type: "INTEGER", nullable: false),
                    os = table.Column<string>(type: "TEXT", nullable: false),
                    runtime = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_machines", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "run_pages",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false),
                    runs = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_pages", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "settings",
                columns: table => new
                {
                    key = table.Column<string>(type: "TEXT", nullable: false),
                    value = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_settings", x => x.key);
                });

            migrationBuilder.CreateTable(
                name: "solver_versions",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    version = table.Column<string>(type: "TEXT", nullable: false),
                    kind = table.Column<string>(type: "TEXT", nullable: false),
                    summary = table.Column<string>(type: "TEXT", nullable: false),
                    main_file = table.Column<string>(type: "TEXT", nullable: false),
                    first_queued_at = table.Column<string>(type: "TEXT", nullable: false),
                    distrusted_at = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_solver_versions", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "instance_contents",
                columns: table => new
                {
                    instance_id = table.Column<long>(type: "INTEGER", nullable: false),
                    bytes = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_instance_contents", x => x.instance_id);
                    table.ForeignKey(
                        name: "FK_instance_contents_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "members",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    group_id = table.Column<long>(type: "INTEGER", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    instance_id = table.Column<long>(type: "INTEGER", nullable: false),
                    is_tour = table.Column<bool>(type: "INTEGER", nullable: false),
                    geographic = table.Column<bool>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_members", x => x.id);
                    table.ForeignKey(
                        name: "FK_members_groups_group_id",
                        column: x => x.group_id,
                        principalTable: "groups",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_members_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "entries",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    solver_version_id = table.Column<long>(type: "INTEGER", nullable: false),
                    parameters = table.Column<string>(type: "TEXT", nullable: false),
                    spec = table.Column<string>(type: "TEXT", nullable: false),
                    time_limit_ms = table.Column<long>(type: "INTEGER", nullable: false),
                    memory_limit_mb = table.Column<int>(type: "INTEGER", nullable: false),
                    threads = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_entries", x => x.id);
                    table.ForeignKey(
                        name: "FK_entries_solver_versions_solver_version_id",
                        column: x => x.solver_version_id,
                        principalTable: "solver_versions",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "member_vertices",
                columns: table => new
                {
                    member_id = table.Column<long>(type: "INTEGER", nullable: false),
                    vertex = table.Column<int>(type: "INTEGER", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: true),
                    x = table.Column<double>(type: "REAL", nullable: true),
                    y = table.Column<double>(type: "REAL", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_member_vertices", x => new { x.member_id, x.vertex });
                    table.ForeignKey(
                        name: "FK_member_vertices_members_member_id",
                        column: x => x.member_id,
                        principalTable: "members",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "runs",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    batch_id = table.Column<long>(type: "INTEGER", nullable: false),
                    entry_id = table.Column<long>(type: "INTEGER", nullable: false),
                    member_id = table.Column<long>(type: "INTEGER", nullable: false),
                    instance_id = table.Column<long>(type: "INTEGER", nullable: false),
                    seed = table.Column<int>(type: "INTEGER", nullable: false),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    cost = table.Column<long>(type: "INTEGER", nullable: true),
                    bound = table.Column<long>(type: "INTEGER", nullable: true),
                    refuted = table.Column<bool>(type: "INTEGER", nullable: false),
                    score = table.Column<double>(type: "REAL", nullable: true),
                    solve_ms = table.Column<double>(type: "REAL", nullable: true),
                    cpu_ms = table.Column<double>(type: "REAL", nullable: true),
                    best_ms = table.Column<double>(type: "REAL", nullable: true),
                    peak_mb = table.Column<double>(type: "REAL", nullable: true),
                    machine_id = table.Column<long>(type: "INTEGER", nullable: true),
                    started_at = table.Column<string>(type: "TEXT", nullable: true),
                    finished_at = table.Column<string>(type: "TEXT", nullable: true),
                    message = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_runs", x => x.id);
                    table.ForeignKey(
                        name: "FK_runs_batches_batch_id",
                        column: x => x.batch_id,
                        principalTable: "batches",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_runs_entries_entry_id",
                        column: x => x.entry_id,
                        principalTable: "entries",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_runs_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_runs_machines_machine_id",
                        column: x => x.machine_id,
                        principalTable: "machines",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_runs_members_member_id",
                        column: x => x.member_id,
                        principalTable: "members",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "claims",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    instance_id = table.Column<long>(type: "INTEGER", nullable: false),
                    bound = table.Column<long>(type: "INTEGER", nullable: false),
                    run_id = table.Column<long>(type: "INTEGER", nullable: true),
                    solver_version_id = table.Column<long>(type: "INTEGER", nullable: true),
                    source = table.Column<string>(type: "TEXT", nullable: true),
                    made_at = table.Column<string>(type: "TEXT", nullable: false),
                    refuted_at = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_claims", x => x.id);
                    table.ForeignKey(
                        name: "FK_claims_instances_instance_id",
                        column: x => x.instance_id,
                        principalTable: "instances",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_claims_runs_run_id",
                        column: x => x.run_id,
                        principalTable: "runs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_claims_solver_versions_solver_version_id",
                        column: x => x.solver_version_id,
                        principalTable: "solver_versions",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateTable(
                name: "run_details",
                columns: table => new
                {
                    run_id = table.Column<long>(type: "INTEGER", nullable: false),
                    tree = table.Column<string>(type: "TEXT", nullable: true),
                    progress = table.Column<string>(type: "TEXT", nullable: false),
                    counters = table.Column<string>(type: "TEXT", nullable: false),
                    log = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_run_details", x => x.run_id);
                    table.ForeignKey(
                        name: "FK_run_details_runs_run_id",
                        column: x => x.run_id,
                        principalTable: "runs",
                        principalColumn: "id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_batches_name",
                table: "batches",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_claims_instance_id_bound",
                table: "claims",
                columns: new[] { "instance_id", "bound" });

            migrationBuilder.CreateIndex(
                name: "IX_claims_run_id",
                table: "claims",
                column: "run_id");

            migrationBuilder.CreateIndex(
                name: "IX_claims_solver_version_id",
                table: "claims",
                column: "solver_version_id");

            migrationBuilder.CreateIndex(
                name: "IX_entries_solver_version_id_parameters_time_limit_ms_memory_limit_mb_threads",
                table: "entries",
                columns: new[] { "solver_version_id", "parameters", "time_limit_ms", "memory_limit_mb", "threads" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_groups_name",
                table: "groups",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_instances_hash",
                table: "instances",
                column: "hash",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_machines_name_cpu_cores_os_runtime",
                table: "machines",
                columns: new[] { "name", "cpu", "cores", "os", "runtime" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_members_group_id_name",
                table: "members",
                columns: new[] { "group_id", "name" },
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_members_instance_id",
                table: "members",
                column: "instance_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_batch_id",
                table: "runs",
                column: "batch_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_batch_id_status",
                table: "runs",
                columns: new[] { "batch_id", "status" });

            migrationBuilder.CreateIndex(
                name: "IX_runs_entry_id",
                table: "runs",
                column: "entry_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_entry_id_member_id_seed",
                table: "runs",
                columns: new[] { "entry_id", "member_id", "seed" });

            migrationBuilder.CreateIndex(
                name: "IX_runs_instance_id",
                table: "runs",
                column: "instance_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_machine_id",
                table: "runs",
                column: "machine_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_member_id",
                table: "runs",
                column: "member_id");

            migrationBuilder.CreateIndex(
                name: "IX_runs_status",
                table: "runs",
                column: "status");

            migrationBuilder.CreateIndex(
                name: "IX_solver_versions_version",
                table: "solver_versions",
                column: "version",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "claims");

            migrationBuilder.DropTable(
                name: "instance_contents");

            migrationBuilder.DropTable(
                name: "member_vertices");

            migrationBuilder.DropTable(
                name: "run_details");

            migrationBuilder.DropTable(
                name: "run_pages");

            migrationBuilder.DropTable(
                name: "settings");

            migrationBuilder.DropTable(
                name: "runs");

            migrationBuilder.DropTable(
                name: "batches");

            migrationBuilder.DropTable(
                name: "entries");

            migrationBuilder.DropTable(
                name: "machines");

            migrationBuilder.DropTable(
                name: "members");

            migrationBuilder.DropTable(
                name: "solver_versions");

            migrationBuilder.DropTable(
                name: "groups");

            migrationBuilder.DropTable(
                name: "instances");
        }
    }
}
