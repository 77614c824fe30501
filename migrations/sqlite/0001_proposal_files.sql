CREATE TABLE `proposal_files` (
	`proposal_id` text NOT NULL,
	`url` text NOT NULL,
	`user_id` text NOT NULL,
	`server_id` text,
	`space_id` text NOT NULL,
	`base64` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `proposal_files_proposal` ON `proposal_files` (`proposal_id`);