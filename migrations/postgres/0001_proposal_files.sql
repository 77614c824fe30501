CREATE TABLE "proposal_files" (
	"proposal_id" text COLLATE "C" NOT NULL,
	"url" text COLLATE "C" NOT NULL,
	"user_id" text COLLATE "C" NOT NULL,
	"server_id" text COLLATE "C",
	"space_id" text COLLATE "C" NOT NULL,
	"base64" text COLLATE "C" NOT NULL
);
--> statement-breakpoint
CREATE INDEX "proposal_files_proposal" ON "proposal_files" USING btree ("proposal_id");